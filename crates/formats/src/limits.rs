//! How much is read. The limits are what a browser's tab can hold.

use crate::Error;

/// The largest file that is read as a catalogue.
pub const MAX_BYTES: usize = 64 << 20;
/// The most that a workbook may unpack to, and the most text that its cells may hold.
pub(crate) const MAX_UNPACKED: usize = 256 << 20;
pub(crate) const MAX_COLUMNS: usize = 1024;
const MAX_ROWS: usize = 250_000;
const MAX_CELLS: usize = 5_000_000;

pub(crate) fn too_large(what: &str) -> Error {
    format!("{what}, which is the most that Armim imports. Split it, or delete what is not needed.").into()
}

pub(crate) fn check_size(bytes: &[u8]) -> Result<(), Error> {
    if bytes.len() > MAX_BYTES { Err(too_large("The file is larger than 64 MiB")) } else { Ok(()) }
}

/// Counts what the sheets of one file hold, while they are read.
#[derive(Default)]
pub(crate) struct Budget {
    rows: usize,
    cells: usize,
    bytes: usize,
}

impl Budget {
    pub(crate) fn add_row(&mut self) -> Result<(), Error> {
        self.rows += 1;
        if self.rows > MAX_ROWS { Err(too_large("The table has more than 250,000 rows")) } else { Ok(()) }
    }

    /// Counts some cells, the last of them in this column, and their text.
    pub(crate) fn add_cells(&mut self, cells: usize, column: usize, bytes: usize) -> Result<(), Error> {
        self.cells += cells;
        self.bytes += bytes;
        if column >= MAX_COLUMNS {
            Err(too_large("The table has more than 1,024 columns"))
        } else if self.cells > MAX_CELLS {
            Err(too_large("The table has more than 5 million cells"))
        } else if self.bytes > MAX_UNPACKED {
            Err(too_large("The table has more than 256 MiB of text"))
        } else {
            Ok(())
        }
    }
}
