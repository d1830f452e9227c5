//! Running functions, procedures and their statements.

use std::rc::Rc;

use super::{Data, Evaluated, Identity, Machine, Stop, Value};
use crate::model::*;
use crate::syntax::{Builtin, Callee, Expression, Logical, Operator, Repeat, Statement};

/// Where control goes after a statement.
enum Flow {
    Next,
    Skip,
    Escape,
    Return(Value),
}

impl Machine<'_> {
    /// Calls a function or a procedure. A function of instances alone, or of their users, is computed once.
    pub(super) fn call(&mut self, id: AlgorithmId, arguments: &[NodeId]) -> Evaluated {
        let values =
            arguments.iter().map(|&argument| self.evaluate(argument)).collect::<Evaluated<Vec<_>>>()?;
        let algorithm = &self.schemas[id];
        let is_pure = algorithm.result.is_some() && algorithm.parent.is_none();
        let identity = |(value, &argument): (&Value, &NodeId)| match self.schemas.expression(argument) {
            Expression::Call(Callee::Builtin(Builtin::UsedIn), _) => {
                let users = value.aggregate()?.elements.iter().map(Identity::of);
                users.collect::<Option<_>>().map(Identity::Members)
            }
            _ => value.instance().map(Identity::Instance),
        };
        let identities = values.iter().zip(arguments).map(identity).collect::<Option<Vec<_>>>();
        let Some(key) = identities.filter(|_| is_pure).map(|identities| (id, identities)) else {
            return self.nested(|machine| machine.invoke(id, arguments, values));
        };
        if let Some(known) = self.memory.calls.get(&key).cloned() {
            return Ok(self.recall(known));
        }
        let result =
            self.remember(|machine| machine.nested(|machine| machine.invoke(id, arguments, values)))?;
        self.memory.calls.insert(key, result.clone());
        Ok(result.0)
    }

    fn invoke(&mut self, id: AlgorithmId, arguments: &[NodeId], values: Vec<Value>) -> Evaluated {
        let (schemas, mark) = (self.schemas, self.shadowed.len());
        let mut result = self.enter(id, values)?;
        if let Some(ty) = &schemas[id].result {
            result = self.coerce(result, ty)?;
        }
        let by_reference = schemas[id]
            .variables
            .iter()
            .zip(arguments)
            .filter(|&(&parameter, _)| schemas[parameter].by_reference);
        let outputs: Vec<_> = by_reference
            .map(|(parameter, &argument)| (argument, self.memory.variables[parameter.index()].clone()))
            .collect();
        self.unshadow(mark);
        outputs.into_iter().try_for_each(|(argument, value)| self.assign(argument, value))?;
        Ok(result)
    }

    /// Runs a global rule's statements, once for all its `WHERE` clauses. Its variables keep their values.
    pub(crate) fn prepare_rule(&mut self, id: AlgorithmId) -> Evaluated<()> {
        let prepared = self.memory.prepared_rules.get(&id).cloned().unwrap_or_else(|| {
            let mark = self.shadowed.len();
            let prepared = self.remember(|machine| machine.enter(id, Vec::new()));
            self.shadowed.truncate(mark);
            self.memory.prepared_rules.insert(id, prepared.clone());
            prepared
        });
        prepared.map(|prepared| drop(self.recall(prepared)))
    }

    /// Sets an algorithm's variables, which stay shadowed, and runs its statements.
    fn enter(&mut self, id: AlgorithmId, arguments: Vec<Value>) -> Evaluated {
        let schemas = self.schemas;
        if schemas[id].damaged {
            return Err(Stop::Damaged);
        }
        let mut arguments = arguments.into_iter();
        for &variable in &schemas[id].variables {
            self.shadow(variable, arguments.next().into());
        }
        for (position, &variable) in schemas[id].variables.iter().enumerate() {
            let value = match schemas[variable].initial {
                Some(initial) => self.evaluate(initial)?,
                None => self.memory.variables[variable.index()].clone(),
            };
            // An array that is passed in keeps its own bounds.
            let is_array = value.aggregate().is_some_and(|it| it.kind == Some(AggregateKind::Array));
            if !(is_array && position < schemas[id].parameter_count) {
                self.set(variable, value)?;
            }
        }
        Ok(if let Flow::Return(value) = self.block(&schemas[id].body)? { value } else { Value::NONE })
    }

    fn block(&mut self, statements: &[Statement]) -> Evaluated<Flow> {
        for statement in statements {
            match self.execute(statement)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn execute(&mut self, statement: &Statement) -> Evaluated<Flow> {
        self.check_stack()?;
        match statement {
            Statement::Assign { target, value } => {
                self.evaluate(*value).and_then(|value| self.assign(*target, value)).map(|()| Flow::Next)
            }
            Statement::Call(call) => self.procedure(*call).map(|()| Flow::Next),
            Statement::If { condition, then, otherwise } => {
                let holds = self.evaluate(*condition)?.logical() == Logical::True;
                self.block(if holds { then } else { otherwise })
            }
            Statement::Case { selector, actions, otherwise } => {
                match self.choose(*selector, actions)?.or(otherwise.as_deref()) {
                    Some(action) => self.execute(action),
                    None => Ok(Flow::Next),
                }
            }
            Statement::Compound(body) | Statement::Alias { body, .. } => self.block(body),
            Statement::Repeat(repeat) => self.repeat(repeat),
            Statement::Return(value) => {
                value.map_or(Ok(Value::NONE), |value| self.evaluate(value)).map(Flow::Return)
            }
            Statement::Escape => Ok(Flow::Escape),
            Statement::Skip => Ok(Flow::Skip),
        }
    }

    fn choose<'s>(
        &mut self,
        selector: NodeId,
        actions: &'s [(Vec<NodeId>, Statement)],
    ) -> Evaluated<Option<&'s Statement>> {
        let selector = self.evaluate(selector)?;
        for (label, action) in
            actions.iter().flat_map(|(labels, action)| labels.iter().map(move |&label| (label, action)))
        {
            let label = self.evaluate(label)?;
            if self.equal(&selector, &label)? == Logical::True {
                return Ok(Some(action));
            }
        }
        Ok(None)
    }

    fn repeat(&mut self, repeat: &Repeat) -> Evaluated<Flow> {
        let (mark, mut counter) = (self.shadowed.len(), None);
        if let Some(increment) = repeat.increment {
            let by = increment.by.map_or(Ok(1i64.into()), |by| self.evaluate(by))?;
            counter = Some((
                increment.variable,
                self.evaluate(increment.from)?,
                self.evaluate(increment.to)?.number(),
                by,
            ));
            self.shadow(increment.variable, Value::NONE);
        }
        let flow = loop {
            self.spend(1)?;
            if let Some((variable, next, to, by)) = &mut counter {
                let is_in_range =
                    |((next, to), by): ((f64, f64), f64)| by > 0.0 && next <= to || by < 0.0 && next >= to;
                if !next.number().zip(*to).zip(by.number()).is_some_and(is_in_range) {
                    break Flow::Next;
                }
                let following = self.operate(Operator::Add, next, by)?;
                self.memory.variables[variable.index()] = std::mem::replace(next, following);
            }
            if !self.holds(repeat.while_condition, true)? {
                break Flow::Next;
            }
            match self.block(&repeat.body)? {
                Flow::Escape => break Flow::Next,
                returned @ Flow::Return(_) => break returned,
                _ if self.holds(repeat.until_condition, false)? => break Flow::Next,
                _ => {}
            }
        };
        self.unshadow(mark);
        Ok(flow)
    }

    fn holds(&mut self, condition: Option<NodeId>, if_absent: bool) -> Evaluated<bool> {
        condition.map_or(Ok(if_absent), |condition| Ok(self.evaluate(condition)?.logical() == Logical::True))
    }

    fn procedure(&mut self, call: NodeId) -> Evaluated<()> {
        let Expression::Call(Callee::Builtin(builtin @ (Builtin::Insert | Builtin::Remove)), arguments) =
            self.schemas.expression(call)
        else {
            return self.evaluate(call).map(drop);
        };
        let (mut list, element) = (self.evaluate(arguments[0])?, self.evaluate(arguments[1])?);
        let position = self
            .evaluate(arguments[arguments.len() - 1])?
            .integer()
            .and_then(|position| usize::try_from(position).ok());
        // A list is indeterminate once it has been changed at a position that it does not have.
        let (Data::Aggregate(aggregate), Some(position)) = (&mut list.data, position) else {
            return self.assign(arguments[0], Value::NONE);
        };
        self.spend(aggregate.elements.len() / 4)?;
        let elements = Rc::make_mut(aggregate).elements_for(&element);
        match builtin {
            Builtin::Insert if position <= elements.len() => elements.insert(position, element),
            Builtin::Remove if (1..=elements.len()).contains(&position) => {
                drop(elements.remove(position - 1))
            }
            _ => list = Value::NONE,
        }
        self.assign(arguments[0], list)
    }
}
