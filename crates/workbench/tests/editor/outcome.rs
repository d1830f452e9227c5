//! What the user's actions have made of the model, as the saved file has it.

use armim_core::arm::{Entity, Key};
use armim_core::{Document, Model};
use armim_part21::{File, ReadOptions};

use crate::driver::Driver;

impl Driver {
    pub(crate) fn model(&mut self) -> Model {
        Document::from(File::read(self.download("Save"), ReadOptions::default()).unwrap()).model().clone()
    }

    /// The labels of all objects of a type, which for links name both ends.
    pub(crate) fn labels<T: Entity>(&mut self) -> Vec<String> {
        let model = self.model();
        model.keys(T::TYPE).map(|key| model.label(key)).collect()
    }

    /// The one object of a type.
    pub(crate) fn only<T: Entity>(&mut self) -> T {
        let model = self.model();
        assert_eq!(model.count(T::TYPE), 1, "{:?}", T::TYPE);
        model.all::<T>().next().unwrap().1.clone()
    }

    /// Selects an object, as going back to it in the browser's history does.
    pub(crate) fn go_to(&mut self, key: Key) -> &mut Self {
        let place = armim_messages::Place { selection: vec![key.to_string()], ..self.frame.place.clone() };
        self.send(armim_messages::Message::Go(place))
    }
}
