//! Writes the original bytes with the edits spliced in.

use std::io;

use super::splice::splices;
use crate::File;
use crate::input::utf16;

impl File {
    /// Writes the file. Whatever was not edited keeps its bytes; a zip or gzip file gives its unpacked text.
    ///
    /// # Errors
    ///
    /// Only those of `out`.
    pub fn write(&self, out: impl io::Write) -> io::Result<()> {
        let (bytes, encoding) = (&self.original.bytes, self.encoding());
        let mut out = io::BufWriter::new(out);
        let mut odd_byte = None;
        let mut emit = |text: &[u8]| {
            if !encoding.is_utf16() {
                return io::Write::write_all(&mut out, text);
            }
            let mut wide = Vec::with_capacity(text.len() * 2);
            odd_byte = utf16::widen(text, encoding, &mut wide).or(odd_byte);
            io::Write::write_all(&mut out, &wide)
        };
        let mut done = 0;
        for splice in splices(self) {
            emit(&bytes[done.min(splice.span.start)..splice.span.start])?;
            emit(splice.text.as_bytes())?;
            done = done.max(splice.span.end);
        }
        emit(&bytes[done..])?;
        // Half a character is kept only as long as nothing follows it.
        let completed = self.is_truncated() && self.is_edited();
        io::Write::write_all(&mut out, odd_byte.filter(|_| !completed).as_slice())?;
        io::Write::flush(&mut out)
    }

    /// The bytes that [`write`](Self::write) gives.
    pub fn to_bytes(&self) -> Vec<u8> {
        let edits = self.overlay.instances.values().flatten().map(|written| written.text.len() + 2);
        let mut bytes = Vec::with_capacity(self.original.bytes.len() + edits.sum::<usize>() + 4096);
        self.write(&mut bytes).expect("writing to memory cannot fail");
        bytes
    }
}
