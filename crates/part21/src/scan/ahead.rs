//! Reads later parts of a large file on other threads.
//!
//! A thread starts at what looks like an instance, which may in truth be inside a string or a comment. Its work is
//! used only if the main scan arrives at exactly that place, so the result is always that of one pass.

use std::iter::Peekable;
use std::thread::{self, Scope, ScopedJoinHandle};
use std::vec;

use super::sections::Section;
use super::{Scanner, recover};

const SMALLEST_PART: usize = 2 << 20;
const MOST_THREADS: usize = 8;

pub(super) struct Ahead<'scope, 'a> {
    parts: Peekable<vec::IntoIter<(usize, ScopedJoinHandle<'scope, Scanner<'a>>)>>,
}

impl<'scope, 'a: 'scope> Ahead<'scope, 'a> {
    pub(super) fn start(scope: &'scope Scope<'scope, '_>, bytes: &'a [u8]) -> Self {
        let mut count = (bytes.len() / SMALLEST_PART).min(MOST_THREADS);
        if count > 1 {
            count = count.min(thread::available_parallelism().map_or(1, usize::from));
        }
        let starts: Vec<_> =
            (1..count).map(|part| recover::next_statement(bytes, bytes.len() / count * part)).collect();
        let ends = starts.iter().copied().skip(1).chain([bytes.len()]);
        let spawn = |(start, end)| {
            let work = move || Scanner::new(bytes, start).only_instances(end);
            Some((start, thread::Builder::new().spawn_scoped(scope, work).ok()?))
        };
        let parts: Vec<_> = starts.iter().copied().zip(ends).filter_map(spawn).collect();
        Self { parts: parts.into_iter().peekable() }
    }

    /// Takes over the parts that start where the scanner stands, and drops those that it has passed.
    #[inline]
    pub(super) fn catch_up(&mut self, scanner: &mut Scanner<'a>) {
        while let Some((start, thread)) = self.parts.next_if(|part| part.0 <= scanner.at) {
            let in_step = start == scanner.at
                && scanner.reader.overrun <= start
                && scanner.section == Some(Section::Data);
            if in_step && let Ok(part) = thread.join() {
                scanner.append(part);
            }
        }
    }
}

impl Scanner<'_> {
    /// Reads instances up to `end`, or up to the first statement of another kind.
    fn only_instances(mut self, end: usize) -> Self {
        while self.at < end && self.bytes.get(self.at) == Some(&b'#') {
            let slowly = |scanner: &mut Self| {
                let is_scope = scanner.reader.scope_opening(scanner.at).is_some();
                if is_scope { None } else { scanner.reader.instance(scanner.at, None).ok() }
            };
            let Some(next) = self.reader.ordinary_instance(self.at).or_else(|| slowly(&mut self)) else {
                break;
            };
            self.at = next;
            self.skip_comments();
        }
        self
    }

    fn append(&mut self, part: Self) {
        self.at = part.at;
        self.outline.comments.extend(part.outline.comments);
        self.reader.overrun = part.reader.overrun;
        self.reader.table.append(part.reader.table);
        self.reader.problems.append(part.reader.problems);
        self.reader.liberties.append(part.reader.liberties);
        self.reader.raw_strings.extend(part.reader.raw_strings);
    }
}
