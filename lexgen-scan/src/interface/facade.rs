//! How the engine makes the user's lexer and error, and takes them apart.

/// Implements `Items` and `Facade` for the type that stands for the rules.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_facade {
    (impls [$($a:lifetime)?] $ErrorKind:ident) => {
        impl<'s $(, $a)?> engine::front::language::Items<'s> for __Rules<'s $(, $a)?> {
            type Error = __Error;

            #[inline]
            fn copy_token(token: &Self::Token) -> Option<Self::Token> {
                engine::front::probe::best(token).cloned()
            }

            #[inline]
            fn copy_item(item: &Result<Self::Token, __Error>) -> Option<Result<Self::Token, __Error>> {
                match item {
                    Ok(token) => engine::front::probe::best(token).cloned().map(Ok),
                    Err(error) => engine::front::probe::best(error).cloned().map(Err),
                }
            }
        }

        impl<'s $(, $a)?> engine::front::scan::Facade<'s> for __Rules<'s $(, $a)?> {
            type Batch = __Batch;

            #[inline(always)]
            fn lexer(__scan: engine::front::scan::Scan<'s, Self>, state: Self::State) -> Self::Lexer {
                __Lexer { state, __scan }
            }

            #[inline(always)]
            fn into_parts(lexer: Self::Lexer) -> (engine::front::scan::Scan<'s, Self>, Self::State) {
                (lexer.__scan, lexer.state)
            }

            #[inline(always)]
            fn scan(lexer: &Self::Lexer) -> &engine::front::scan::Scan<'s, Self> {
                &lexer.__scan
            }

            #[inline(always)]
            fn scan_mut(lexer: &mut Self::Lexer) -> &mut engine::front::scan::Scan<'s, Self> {
                &mut lexer.__scan
            }

            #[inline(always)]
            fn state_mut(lexer: &mut Self::Lexer) -> &mut Self::State {
                &mut lexer.state
            }

            #[inline]
            fn wrap(__error: engine::front::language::ErrorOf<'s, Self>) -> __Error {
                __Error { __error }
            }

            #[inline]
            fn unwrap(error: &__Error) -> &engine::front::language::ErrorOf<'s, Self> {
                &error.__error
            }

            #[inline]
            fn error_kind(fault: Option<engine::driver::fault::Structure>) -> Self::ErrorKind {
                match fault {
                    Some(engine::driver::fault::Structure::EmptyStack) => $ErrorKind::EmptyStack,
                    Some(engine::driver::fault::Structure::TooDeep) => $ErrorKind::TooDeep,
                    Some(engine::driver::fault::Structure::UnclosedMode(_)) => $ErrorKind::UnclosedMode,
                    Some(engine::driver::fault::Structure::UnfinishedToken) => $ErrorKind::UnfinishedToken,
                    None => $ErrorKind::LostToken,
                }
            }

            #[inline(always)]
            fn copy_kind(kind: &__Kind) -> Option<__Kind> {
                engine::front::probe::best(kind).copied()
            }
        }
    };
}
