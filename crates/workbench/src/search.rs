//! One box that finds objects, instances and commands.

use armim_core::arm::{Attr, Key, ObjectType};
use armim_messages::{Choice, Input};
use armim_tools::editing::tidy::is_dependent;

use crate::Session;
use crate::names::FieldId;
use crate::ui::choices::{Offer, object_choice};

pub(crate) fn open(session: &mut Session) {
    // The buttons behind the dialog keep their ids, so a command is a click on one of them.
    let commands = session.widgets.commands();
    session.tell("Search", move |form| {
        let commands = commands.clone();
        let field = form.ui.field(FieldId::Search).placeholder("A name, an id, #123 or a command").search(
            move |session, query| find(session, &commands, query),
            |session, value| {
                session.dialog = None;
                match (value.parse::<Key>(), session.widgets.handler(&value)) {
                    (Ok(key), _) => session.show(key),
                    (_, Some(command)) => return command(session, Input::Click),
                    _ => {}
                }
                Ok(())
            },
        );
        form.add(field);
    });
}

fn find(session: &Session, commands: &[Choice], query: &str) -> Vec<Choice> {
    if query.trim().is_empty() {
        return commands.to_vec();
    }
    let (model, file) = (session.model(), session.document.file());
    let id = query.trim().trim_start_matches('#').parse().ok().map(armim_part21::Id);
    let instance = id.and_then(|id| {
        let detail = file.type_names(file.type_of(id)?).join(" + ");
        Some(Choice { value: id.to_string(), label: id.to_string(), detail })
    });
    // Versions, views and values would only repeat what they belong to.
    let is_listed = |&key: &Key, of_type| {
        model.product_of(key) == key && (!is_dependent(of_type) || of_type == ObjectType::InterfaceConnector)
    };
    let objects = model.objects().filter(|(key, object)| is_listed(key, object.object_type()));
    let objects = objects.map(|(key, object)| {
        (object_choice(model, key), object.read_text(Attr::DESCRIPTION).unwrap_or_default())
    });
    let commands = commands.iter().map(|command| (command.clone(), String::new()));
    let offer = session.widgets.offer(|| Offer::new(objects.chain(commands)));
    instance.into_iter().chain(offer.best_matches(query)).collect()
}
