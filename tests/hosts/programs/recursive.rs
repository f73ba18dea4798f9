//! A parser that recurses, and calls its lexer in many places. In a debug build, each call that is inlined would
//! add all of the engine's variables to the parser's frame.

lexgen_macro::lexer! {
    "(" => Open;
    ")" => Close;
    r"[0-9]+" => Number(u32);
}

const DEPTH: usize = 1000;
const BYTES_FOR_A_LEVEL: usize = 2048;

fn depth(lex: &mut TokenLexer<'_>) -> usize {
    let start = lex.checkpoint();
    if let Some(Ok(Token::Number(_))) = lex.next() {
        return 0;
    }
    lex.rewind(start);
    assert!(lex.clone().next().is_some() && lex.peek().is_some());
    assert!(lex.next() == Some(Ok(Token::Open)));
    lex.bump(0);
    let inner = depth(lex);
    assert!(lex.next() == Some(Ok(Token::Close)));
    inner + 1
}

fn main() {
    let text = format!("{}1{}", "(".repeat(DEPTH), ")".repeat(DEPTH));
    let thread = std::thread::Builder::new().stack_size(DEPTH * BYTES_FOR_A_LEVEL);
    let parser = thread.spawn(move || depth(&mut Token::lexer(&text))).unwrap();
    assert_eq!(parser.join().unwrap(), DEPTH);
}
