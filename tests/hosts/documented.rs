//! What rustdoc shows of a scanner.

use std::fs;
use std::process::Command;

use super::tools::succeed;
use super::{Door, Host, macro_dependency};

#[test]
fn rustdoc_shows_each_type_with_its_methods_and_nothing_internal() {
    for door in [Door::Macro, Door::File] {
        let host = Host::new("library", door);
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.current_dir(&host.directory).args(["-Dwarnings", "--edition=2024", "library.rs"]);
        succeed(rustdoc.args(macro_dependency("lexgen_macro")));
        let page = |name: &str| {
            let page =
                fs::read_to_string(host.directory.path().join(format!("doc/library/{name}.html"))).unwrap();
            page[page.find("<main").unwrap()..].to_owned()
        };
        for (name, method, words) in [
            ("struct.TokenLexer", "bump", "bytes to the current token"),
            ("struct.TokenLexer", "next_batch", "The next tokens, up to an error"),
            ("struct.TokenError", "reach", "the offset that the attempt read to"),
            ("struct.TokenStream", "feed", "Adds to the input"),
            ("struct.TokenList", "edit", "Follows an edit"),
            ("enum.Token", "lexer", "A lexer for"),
        ] {
            let page = page(name);
            assert!(
                page.contains(&format!("id=\"method.{method}\"")) && page.contains(words),
                "{door:?} {name}"
            );
            for internal in ["__lexgen", "__scan", "__error", "__Rules", "Compiled", "Facade"] {
                // A link to the source, or to a type's first path, may hold any name.
                let shown = page.split('<').filter_map(|tag| tag.split_once('>'));
                assert!(
                    !shown.into_iter().any(|(_, text)| text.contains(internal)),
                    "{door:?} {name}: {internal}"
                );
            }
        }
        assert!(!page("all").contains("__lexgen"), "{door:?}");
    }
}
