//! Telling the input of another generator from rules, so that it gets one message and not one for each line.

use std::ops::Range;

use crate::diagnostic::Tool;

/// The tool that `text` is written for, and the first line that shows it.
pub(crate) fn foreign_tool(text: &str) -> Option<(Range<usize>, Tool)> {
    let lines = lines_outside_comments(text);
    let find = |is_mark: &dyn Fn(&str) -> bool| {
        lines.iter().find(|(_, line)| is_mark(line)).map(|(bytes, _)| bytes.clone())
    };
    let directive = |names: &[&str]| {
        find(&|line| {
            line.split(|c: char| c.is_whitespace() || c == '<')
                .next()
                .is_some_and(|word| names.contains(&word))
        })
    };

    // The actions of an ANTLR grammar may hold anything, and the other three share `%%`.
    let has_arrow = text.contains("=>");
    let marks = [
        (find(&is_antlr_header), Tool::Antlr),
        (directive(&["%token", "%left", "%right", "%union"]), Tool::Yacc),
        (directive(&["%class", "%unicode", "%cup", "%standalone"]), Tool::JFlex),
        (
            find(&|line| ["%%", "%{", "%top{", "%option "].iter().any(|mark| line.starts_with(mark))),
            Tool::Flex,
        ),
        (find(&is_antlr_rule).filter(|_| !has_arrow), Tool::Antlr),
    ];
    marks.into_iter().find_map(|(bytes, tool)| Some((bytes?, tool)))
}

/// Each line without its blanks, and its bytes. One who ports a scanner may keep the original in a comment.
fn lines_outside_comments(text: &str) -> Vec<(Range<usize>, &str)> {
    let (mut lines, mut end, mut is_in_comment) = (Vec::new(), 0, false);
    for line in text.split_inclusive('\n') {
        end += line.len();
        let (start, line) = (end - line.trim_start().len(), line.trim());
        if is_in_comment || line.starts_with("/*") {
            is_in_comment = !line.contains("*/");
        } else {
            lines.push((start..start + line.len(), line));
        }
    }
    lines
}

/// `lexer grammar Sums;`
fn is_antlr_header(line: &str) -> bool {
    let words: Vec<&str> = line.split(';').next().unwrap_or_default().split_whitespace().take(4).collect();
    matches!(words[..], ["grammar", name] | ["lexer" | "parser" | "tree", "grammar", name] if is_name(name))
}

/// `NUM : [0-9]+ ;` or `fragment DIGIT : '0'..'9' ;`
fn is_antlr_rule(line: &str) -> bool {
    line.split_once(':').is_some_and(|(head, body)| {
        let name = head.strip_prefix("fragment ").unwrap_or(head).trim();
        is_name(name)
            && name.starts_with(char::is_uppercase)
            && body.trim_start().starts_with(['\'', '[', '(', '~'])
    })
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}
