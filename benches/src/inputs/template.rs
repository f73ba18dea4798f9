//! Seeded HTML templates, with a tag every few words.

use fastrand::Rng;

use super::Corpus;
use super::words::{Words, integer, pick, several};

pub fn corpus() -> Corpus {
    let words = Words::english();
    Corpus::generate("template", |rng, text| *text += &element(rng, &words, 0))
}

fn element(rng: &mut Rng, words: &Words, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let body = |rng: &mut Rng| several(rng, 4, "", |rng| element(rng, words, depth + 1));
    match rng.u8(..if depth < 3 { 10 } else { 7 }) {
        0..5 => {
            let tag = pick(rng, &["td", "li", "p", "span", "h2"]);
            let content = several(rng, 3, " ", |rng| match rng.bool() {
                true => value(rng, words),
                false => format!("{} {}", words.phrase(rng, 5), value(rng, words)),
            });
            format!("{indent}<{tag}>{content}</{tag}>\n")
        }
        5..7 => {
            let (class, id, label) = (words.word(rng), value(rng, words), value(rng, words));
            format!("{indent}<a class=\"{class}\" href=\"/{}/{id}\">{label}</a>\n", words.word(rng))
        }
        7 => {
            let (item, list, body) = (words.word(rng), path(rng, words), body(rng));
            format!("{indent}{{% for {item} in {list} %}}\n{body}{indent}{{% endfor %}}\n")
        }
        _ => {
            let test = match rng.u8(..4) {
                0 => format!("not {}", path(rng, words)),
                1 => format!("{} > {}", path(rng, words), integer(rng)),
                2 => format!("{} == \"{}\"", path(rng, words), words.word(rng)),
                _ => path(rng, words),
            };
            let branches = several(rng, 2, &format!("{indent}{{% else %}}\n"), body);
            format!("{indent}{{% if {test} %}}\n{branches}{indent}{{% endif %}}\n")
        }
    }
}

fn value(rng: &mut Rng, words: &Words) -> String {
    let filter = pick(rng, &["", "", "", "", " | escape", " | round(2)", " | default(\"none\")"]);
    format!("{{{{ {}{filter} }}}}", path(rng, words))
}

fn path(rng: &mut Rng, words: &Words) -> String {
    several(rng, 2, ".", |rng| words.name(rng))
}
