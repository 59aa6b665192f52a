//! DEF FN and FN. A function's variable holds the addresses of its body and of its parameter.

use std::sync::Arc;

use super::Basic;
use super::execute::DEEP_STACK;
use super::variables::StoredBytes;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::compile::Body;
use crate::native::float::Float;
use crate::native::flow::{Flow, decline, raise};
use crate::native::storage::Tables;
use crate::native::tree::{Name, Number};
use crate::native::zero_page::LAST_VARIABLE;

const PARAMETER: Address = 2;
const FIRST_BYTE: Address = 4;
/// Functions that each call the next many times can keep one statement busy for years.
const MOST_NESTED_CALLS: u32 = 10_000_000;
const CYCLES_PER_CALL: u64 = 2000;

/// The calls under way.
#[derive(Default)]
pub(super) struct Calls {
    bodies: Vec<Address>,
    /// The bytes of the 6502's stack that they take.
    pub stack: u16,
    /// How many have been made within the outermost.
    nested: u32,
}

impl Calls {
    pub fn abandon(&mut self) {
        self.bodies.clear();
        self.stack = 0;
    }
}

impl Basic {
    pub(super) fn define(&mut self, function: Name, parameter: Name, body: Address) -> Flow {
        let function = self.simple_variable(function)?;
        let parameter = self.simple_variable(parameter)?;
        self.set_word(function, body);
        self.set_word(function + PARAMETER, parameter);
        self.set_byte(function + FIRST_BYTE, self.byte(body));
        Ok(())
    }

    pub(super) fn call_function(
        &mut self,
        name: Name,
        argument: &Number,
        depth: u8,
    ) -> Flow<Float> {
        let function = self.simple_variable(name)?;
        let argument = self.number(argument)?;
        let parameter = self.word(function + PARAMETER);
        if parameter >> u8::BITS == 0 {
            self.set_byte(LAST_VARIABLE, parameter as u8);
            return raise(BasicError::UNDEFINED_FUNCTION);
        }
        if !Tables::new(self.memory()).has_value_at(parameter)? {
            return decline("a function whose definition has been overwritten");
        }
        let saved: StoredBytes = *self.memory().field(parameter);
        self.set_word(LAST_VARIABLE, parameter);
        self.store_real(parameter, argument)?;
        let body = self.body(self.word(function));
        self.enter(&body, depth)?;
        let result = self.number(&body.value)?;
        self.calls.bodies.pop();
        self.calls.stack -= u16::from(depth);
        *self.memory_mut().field_mut(parameter) = saved;
        Ok(result)
    }

    fn enter(&mut self, body: &Body, depth: u8) -> Flow {
        let calls = &mut self.calls;
        calls.stack += u16::from(depth);
        if calls.stack + u16::from(body.stack_need) > self.stack.room().into() {
            // A function that calls itself is sure to run out of memory. Just how deep it gets
            // is not sure, and an ONERR handler could go on to find that out.
            let endless = calls.bodies.contains(&body.address);
            return if endless && !self.is_trapping() {
                raise(BasicError::OUT_OF_MEMORY)
            } else {
                decline(DEEP_STACK)
            };
        }
        calls.nested = if calls.bodies.is_empty() {
            0
        } else {
            calls.nested + 1
        };
        if calls.nested > MOST_NESTED_CALLS {
            return decline("a function that makes millions of calls");
        }
        calls.bodies.push(body.address);
        self.time.spend(CYCLES_PER_CALL);
        Ok(())
    }

    fn body(&mut self, address: Address) -> Arc<Body> {
        if let Some(body) = self.bodies.iter().find(|body| body.address == address) {
            return Arc::clone(body);
        }
        let body = Arc::new(Body::compile(
            address,
            &self.machine.apple().memory,
            &mut self.source,
        ));
        self.bodies.push(Arc::clone(&body));
        self.distrust_caches_if_areas_overlap();
        body
    }
}
