//! Dictionaries of the buildingSMART Data Dictionary, in its JSON import model and in its workbook.

mod fields;
mod json;
mod workbook;
mod write;

pub(crate) use json::read;
pub(crate) use workbook::read as read_workbook;
pub use write::write;

/// Whether a file starts like a dictionary in JSON.
pub fn is_dictionary(bytes: &[u8]) -> bool {
    let start = crate::text::start(bytes);
    let keys = ["organizationcode", "dictionarycode", "domaincode", "classes", "classifications"];
    start.starts_with('{')
        && !start.contains("\"objects\":")
        && keys.iter().any(|key| start.contains(&format!("\"{key}\":")))
}

/// What bSDD knows a dictionary by. A system's description keeps it, so that it can be written back.
#[derive(Default, PartialEq)]
struct Identity {
    organization: String,
    code: String,
    version: String,
    language: String,
}

impl Identity {
    fn describe(&self) -> String {
        let Identity { organization, code, version, language } = self;
        if organization.is_empty() {
            return String::new();
        }
        format!("bSDD dictionary {organization}/{code}/{version} ({language})")
    }

    fn parse(description: &str) -> Option<Identity> {
        let (path, language) =
            description.strip_prefix("bSDD dictionary ")?.strip_suffix(')')?.rsplit_once(" (")?;
        let mut steps = path.splitn(3, '/').map(String::from);
        Some(Identity {
            organization: steps.next()?,
            code: steps.next()?,
            version: steps.next()?,
            language: language.into(),
        })
    }
}

/// Whether a property's code is its address in another dictionary.
fn is_address(code: &str) -> bool {
    code.starts_with("https://") || code.starts_with("http://")
}
