//! Streams, at run time and in generated scanners. The scan of the whole text is the reference.

mod generated;
mod run_time;
mod scanners;

use std::collections::VecDeque;
use std::io;

/// The same numbers on every run.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn text(&mut self, parts: &[&str], count: usize) -> String {
        (0..count).map(|_| parts[self.below(parts.len())]).collect()
    }

    /// `bytes` in chunks of up to `longest`, some of them empty.
    fn chunks<'a>(&mut self, mut bytes: &'a [u8], longest: usize) -> Vec<&'a [u8]> {
        let mut chunks = Vec::new();
        while !bytes.is_empty() {
            chunks.extend(bytes.split_off(..self.below(longest + 1).min(bytes.len())));
        }
        chunks
    }
}

/// Every way to cut `bytes` in two, and then a byte at a time.
fn cuts(bytes: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    (0..=bytes.len()).map(|at| vec![&bytes[..at], &bytes[at..]]).chain([bytes.chunks(1).collect()])
}

/// A reader that gives these answers, and then the end.
struct Script(VecDeque<Result<&'static [u8], io::ErrorKind>>);

impl Script {
    fn new<const N: usize>(answers: [Result<&'static [u8], io::ErrorKind>; N]) -> Self {
        Self(answers.into())
    }
}

impl io::Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(b""))?.read(buffer)
    }
}
