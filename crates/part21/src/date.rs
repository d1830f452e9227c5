//! The time of writing, in the header of a file that Armim made.

use crate::header::FILE_NAME;
use crate::{File, Patch, Value};

/// What [`File::new`] names as the file's writer.
pub(crate) const WRITER: &str = "Armim";
/// The time stamp of a file that has not been dated.
pub(crate) const UNDATED: &str = "1970-01-01T00:00:00";

const DAY: u64 = 86_400;
/// The end of the year 9999, after which ISO 8601 has no plain form.
const LAST_SECOND: u64 = 253_402_300_799;

impl File {
    /// A copy to save, with the time of writing in its header: `seconds` since 1970 began, in UTC.
    ///
    /// Only a file that began as [`File::new`] is dated, and only if it has edits or no date yet. Another
    /// program's header keeps its bytes. The crate reads no clock itself, so that output can be repeatable.
    ///
    /// ```
    /// let file = armim_part21::File::new("SHOP").dated(1_709_210_096);
    /// assert_eq!(file.header().time_stamp(), "2024-02-29T12:34:56Z");
    /// ```
    pub fn dated(&self, seconds: u64) -> File {
        let header = self.header();
        let is_due =
            header.preprocessor_version() == WRITER && (self.is_edited() || header.time_stamp() == UNDATED);
        let mut copy = self.clone();
        if let Some(mut record) = header.get(FILE_NAME).filter(|_| is_due).cloned() {
            // The writer's name is the fifth value, so there is a second.
            record.values[1] = Value::String(iso_8601(seconds));
            let mut patch = Patch::new();
            patch.set_header(record);
            copy.apply(patch);
        }
        copy
    }
}

fn iso_8601(seconds: u64) -> String {
    let seconds = seconds.min(LAST_SECOND);
    let mut days = seconds / DAY;
    let (mut year, mut month) = (1970, 1);
    while days >= days_in(year, month) {
        days -= days_in(year, month);
        (year, month) = if month == 12 { (year + 1, 1) } else { (year, month + 1) };
    }
    let time = seconds % DAY;
    format!("{year}-{month:02}-{:02}T{:02}:{:02}:{:02}Z", days + 1, time / 3600, time / 60 % 60, time % 60)
}

fn days_in(year: u32, month: u32) -> u64 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u64::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Id, Instance, ReadOptions};

    fn read(text: String) -> File {
        File::read(text.into(), ReadOptions::default()).unwrap()
    }

    fn edited(mut file: File) -> File {
        let mut patch = Patch::new();
        patch.set(Id(1), Instance::new("PART", Vec::new()));
        file.apply(patch);
        file
    }

    #[test]
    fn times_follow_the_calendar() {
        assert_eq!(iso_8601(0), "1970-01-01T00:00:00Z");
        assert_eq!(iso_8601(951_868_799), "2000-02-29T23:59:59Z");
        assert_eq!(iso_8601(4_107_542_400), "2100-03-01T00:00:00Z");
        assert_eq!(iso_8601(u64::MAX), "9999-12-31T23:59:59Z");
    }

    #[test]
    fn a_date_changes_only_with_an_edit_of_our_own_file() {
        let saved = String::from_utf8(File::new("SHOP").dated(DAY).to_bytes()).unwrap();
        assert_eq!(read(saved.clone()).dated(2 * DAY).to_bytes(), saved.as_bytes());
        assert_eq!(edited(read(saved.clone())).dated(2 * DAY).header().time_stamp(), "1970-01-03T00:00:00Z");
        let foreign = edited(read(saved.replace(WRITER, "CAD")));
        assert_eq!(foreign.dated(2 * DAY).to_bytes(), foreign.to_bytes());
    }
}
