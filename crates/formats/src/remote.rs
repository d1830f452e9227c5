//! Using this crate through one function from bytes to bytes, so that a browser can load it apart from its caller.
//!
//! Both sides must be of one release.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::sheet::Workbook;
use crate::{Catalogue, Error, Options, Reading, bsdd, inspect, limits};

/// What comes first in a request. Its arguments follow.
#[derive(Serialize, Deserialize)]
enum Job {
    Inspect,
    WriteXlsx,
    WriteBsdd,
}

/// Answers a request of a [`Client`]. The answer to anything else is empty.
pub fn serve(request: &[u8]) -> Vec<u8> {
    let answer = || match postcard::take_from_bytes(request)? {
        (Job::Inspect, rest) => {
            let (options, file) = postcard::take_from_bytes(rest)?;
            postcard::to_allocvec(&inspect(file, &options))
        }
        (Job::WriteXlsx, rest) => postcard::to_allocvec(&postcard::from_bytes::<Workbook>(rest)?.to_xlsx()),
        (Job::WriteBsdd, rest) => postcard::to_allocvec(&bsdd::write(&postcard::from_bytes(rest)?)),
    };
    answer().unwrap_or_default()
}

/// A function that leads to [`serve`], or says why it could not.
pub type Call = dyn Fn(&[u8]) -> Result<Vec<u8>, String>;

/// This crate's readers and writers, without their code.
pub struct Client<'a>(pub &'a Call);

impl Client<'_> {
    /// As [`inspect`].
    pub fn inspect(&self, file: &[u8], options: &Options) -> Reading {
        let refused = |error| Reading { catalogue: Err(error), has_legacy_text: false, sheets: Vec::new() };
        // A file that is too large need not be copied. Its start tells if it is of another kind.
        match limits::check_size(file) {
            Err(error) if !crate::is_part21(file) => refused(error),
            _ => self
                .ask(Job::Inspect, options, &file[..file.len().min(limits::MAX_BYTES + 1)])
                .unwrap_or_else(refused),
        }
    }

    /// As [`Workbook::to_xlsx`].
    pub fn write_xlsx(&self, workbook: &Workbook) -> Result<Vec<u8>, Error> {
        self.ask(Job::WriteXlsx, workbook, &[])?
    }

    /// As [`bsdd::write`].
    pub fn write_bsdd(&self, catalogue: &Catalogue) -> Result<(Vec<u8>, Vec<String>), Error> {
        self.ask(Job::WriteBsdd, catalogue, &[])
    }

    fn ask<T: DeserializeOwned>(&self, job: Job, argument: &impl Serialize, file: &[u8]) -> Result<T, Error> {
        let mut request = postcard::to_allocvec(&(job, argument)).map_err(|error| error.to_string())?;
        request.extend_from_slice(file);
        postcard::from_bytes(&self.0(&request)?)
            .map_err(|_| "The reader of tables is of another release of Armim. Reload the page.".into())
    }
}
