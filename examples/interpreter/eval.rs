//! Runs a tree.
//!
//! A function sees its own variables and those of the outermost scope, and can be called once its `fn` has run.

use super::ast::{Expr, Function, Kind, Link, Name, Span, Statement};
use super::source::Source;
use super::value::{Op, Value};
use std::{collections::HashMap, fmt::Display, io::Write, mem, rc::Rc};

/// How many blocks and expressions may be running inside one another, through all calls.
const MAX_DEPTH: usize = 20_000;

/// The stack that [`MAX_DEPTH`] needs, with room to spare even in a debug build.
pub const STACK: usize = MAX_DEPTH * 8192;

/// The variables and functions of a running program.
pub struct Interpreter<Out> {
    out: Out,
    functions: HashMap<Rc<str>, (Rc<Function>, Rc<Source>)>,
    globals: Scope,
    /// The scopes of the current call, the innermost last.
    locals: Vec<Scope>,
    source: Rc<Source>,
    depth: usize,
}

type Scope = HashMap<Rc<str>, Value>;

/// Why a statement did not run to its end.
enum Exit {
    Return(Value),
    Error(String),
}

impl<Out: Write> Interpreter<Out> {
    /// An interpreter that prints to `out`.
    pub fn new(out: Out) -> Self {
        let (functions, globals, locals, source) = Default::default();
        Self { out, functions, globals, locals, source, depth: 0 }
    }

    /// Runs a program to its end or its `return`, or renders its error. What it defines stays for the next one.
    pub fn run(&mut self, program: &[Statement], source: Source) -> Result<(), String> {
        self.source = Rc::new(source);
        match program.iter().try_for_each(|statement| self.execute(statement)) {
            Ok(()) | Err(Exit::Return(_)) => Ok(()),
            Err(Exit::Error(report)) => Err(report),
        }
    }

    /// The names of the outermost variables and of the functions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.globals.keys().chain(self.functions.keys()).map(|name| &**name)
    }

    fn execute(&mut self, statement: &Statement) -> Result<(), Exit> {
        match statement {
            Statement::Let(name, value) => {
                let value = self.evaluate(value)?;
                self.locals.last_mut().unwrap_or(&mut self.globals).insert(name.text.clone(), value);
            }
            Statement::Assign(name, value) => *self.variable(name)? = self.evaluate(value)?,
            Statement::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if self.holds(condition)? {
                        return self.block(body);
                    }
                }
                self.block(otherwise)?;
            }
            Statement::While(condition, body) => {
                while self.holds(condition)? {
                    self.block(body)?;
                }
            }
            Statement::Function(name, function) => {
                self.functions.insert(name.text.clone(), (function.clone(), self.source.clone()));
            }
            Statement::Return(None) => return Err(Exit::Return(Value::Nothing)),
            Statement::Return(Some(value)) => return Err(Exit::Return(self.evaluate(value)?)),
            Statement::Print(values) => {
                let words: Vec<_> = self.evaluate_all(values)?.iter().map(Value::to_string).collect();
                let written = writeln!(self.out, "{}", words.join(" "));
                written.map_err(|error| Exit::Error(format!("error: cannot write: {error}")))?;
            }
            Statement::Expr(expr) => drop(self.evaluate(expr)?),
            Statement::Invalid(span) => return Err(self.error(span, "this statement has a syntax error")),
        }
        Ok(())
    }

    fn block(&mut self, block: &[Statement]) -> Result<(), Exit> {
        self.locals.push(Scope::new());
        let result = self.deeper(|this| block.iter().try_for_each(|statement| this.execute(statement)));
        self.locals.pop();
        result
    }

    fn evaluate(&mut self, Expr { kind, span }: &Expr) -> Result<Value, Exit> {
        self.deeper(|this| match kind {
            Kind::Literal(value) => Ok(value.clone()),
            Kind::Variable(name) => this.variable(name).cloned(),
            Kind::Call(name, arguments) => this.call(name, arguments, span),
            Kind::Not(operand) => Ok(Value::Bool(!this.holds(operand)?)),
            Kind::Negate(operand) => match this.evaluate(operand)? {
                number @ Value::Int(_) => Value::Int(0).apply(Op::Subtract, &number),
                other => Err(format!("expected a number after `-`, found {}", other.kind())),
            }
            .map_err(|message| this.error(span, message)),
            Kind::Chain(first, links) => {
                links.iter().try_fold(this.evaluate(first)?, |left, link| this.link(left, link))
            }
        })
    }

    fn evaluate_all(&mut self, exprs: &[Expr]) -> Result<Vec<Value>, Exit> {
        exprs.iter().map(|expr| self.evaluate(expr)).collect()
    }

    fn link(&mut self, left: Value, Link { op, right, span }: &Link) -> Result<Value, Exit> {
        if matches!((&left, op), (Value::Bool(true), Op::Or) | (Value::Bool(false), Op::And)) {
            return Ok(left);
        }
        left.apply(*op, &self.evaluate(right)?).map_err(|message| self.error(span, message))
    }

    fn holds(&mut self, condition: &Expr) -> Result<bool, Exit> {
        match self.evaluate(condition)? {
            Value::Bool(holds) => Ok(holds),
            other => Err(self.error(&condition.span, format!("expected a boolean, found {}", other.kind()))),
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], span: &Span) -> Result<Value, Exit> {
        let Some((function, source)) = self.functions.get(&name.text).cloned() else {
            return Err(self.error(&name.span, format!("there is no function `{}`", name.text)));
        };
        let (wanted, given) = (function.parameters.len(), arguments.len());
        if wanted != given {
            return Err(self.error(span, format!("wrong number of arguments: expected {wanted}, found {given}")));
        }
        // Between two calls the depth grows by no more than the parser lets a text nest, so one check here is enough.
        if self.depth > MAX_DEPTH {
            return Err(self.error(span, "calls are nested too deeply"));
        }
        let names = function.parameters.iter().map(|parameter| parameter.text.clone());
        let scope = names.zip(self.evaluate_all(arguments)?).collect();
        let caller = (mem::replace(&mut self.locals, vec![scope]), mem::replace(&mut self.source, source));
        let result = self.block(&function.body);
        (self.locals, self.source) = caller;
        match result {
            Ok(()) => Ok(Value::Nothing),
            Err(Exit::Return(value)) => Ok(value),
            Err(error) => Err(error),
        }
    }

    fn variable(&mut self, Name { text, span }: &Name) -> Result<&mut Value, Exit> {
        let found = self.locals.iter_mut().rev().chain([&mut self.globals]).find_map(|scope| scope.get_mut(text));
        found.ok_or_else(|| Exit::Error(self.source.report(span, format!("there is no variable `{text}`"))))
    }

    fn error(&self, span: &Span, message: impl Display) -> Exit {
        Exit::Error(self.source.report(span, message))
    }

    fn deeper<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let result = run(self);
        self.depth -= 1;
        result
    }
}
