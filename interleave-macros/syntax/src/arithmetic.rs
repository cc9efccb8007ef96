//! From syn's expressions to the generator's, whose one evaluator serves numbers and formulas.

use interleave_generator::__private::{Expression, Operator, Term, Value};
use proc_macro2::Ident;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprCall, ExprLit, ExprMethodCall, ExprUnary, Lit, Result, UnOp};

use crate::extent::{Extent, with_help};
use crate::screen::LIST;

pub(crate) const REVERSE_BITS: &str = "reverse_bits";

/// The value of an argument: a word, a field element, a number, or a named constant.
pub(crate) fn value(expr: &Expr) -> Result<Value> {
    Ok(match expr {
        Expr::Lit(ExprLit { lit: Lit::Bool(flag), .. }) => Value::Bool(flag.value),
        _ if is_field_element(expr) => field_element(expr)?,
        Expr::Path(name) if name.path.get_ident().is_some() => Value::Word(path_of(expr)),
        _ => number(expr)?,
    })
}

pub(crate) fn integer(literal: &Lit) -> Result<i128> {
    const SUFFIXES: [&str; 13] = [
        "", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
    ];
    let refuse = |cause, help| Error::new(literal.span(), with_help(cause, help));
    match literal {
        Lit::Int(number) if SUFFIXES.contains(&number.suffix()) => {
            number.base10_parse().map_err(|_| refuse("this integer overflows 128 bits", SMALLER))
        }
        _ => Err(refuse(
            "the literals here are integers and strings, but this is neither",
            "write a whole number, such as `12` or `0x1f`",
        )),
    }
}

/// An integer, or the first named constant in it: its family will refuse that, and can say what to
/// use instead.
fn number(expr: &Expr) -> Result<Value> {
    let mut extents = Vec::new();
    match Lowering::new(None, &mut extents).lower(expr) {
        Ok(lowered) => match lowered.evaluate(0) {
            Ok(number) => Ok(Value::Integer(number)),
            Err(fault) => Err(extents[fault.term]
                .error(with_help(fault.message, "correct the arithmetic, or write its result"))),
        },
        Err(Stop::Named(name, _)) => Ok(Value::Constant(name)),
        Err(Stop::Mistake(error)) => Err(error),
    }
}

/// Whether this is `alpha` under any signs, parentheses and powers.
fn is_field_element(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(inner) => is_field_element(&inner.expr),
        Expr::Unary(negation) => is_field_element(&negation.expr),
        Expr::MethodCall(call) => {
            call.method == "pow" && call.args.len() == 1 && is_field_element(&call.receiver)
        }
        _ => path_of(expr) == "alpha",
    }
}

fn field_element(expr: &Expr) -> Result<Value> {
    Ok(match expr {
        Expr::Paren(inner) => field_element(&inner.expr)?,
        Expr::Unary(negation) => match field_element(&negation.expr)? {
            Value::Alpha { negated, exponent } => Value::Alpha { negated: !negated, exponent },
            constant => constant,
        },
        Expr::MethodCall(power) => match (field_element(&power.receiver)?, number(&power.args[0])?)
        {
            (Value::Alpha { negated, exponent }, Value::Integer(k)) => Value::Alpha {
                negated: negated && k % 2 != 0,
                exponent: exponent.checked_mul(k).ok_or_else(|| {
                    Error::new_spanned(expr, with_help("this exponent overflows 128 bits", SMALLER))
                })?,
            },
            (Value::Alpha { .. }, constant) | (constant, _) => constant,
        },
        _ => Value::Alpha { negated: false, exponent: 1 },
    })
}

/// The name or path that an expression is; empty if it is neither.
fn path_of(expr: &Expr) -> String {
    let Expr::Path(name) = expr else { return String::new() };
    let segments = name.path.segments.iter().map(|segment| segment.ident.to_string());
    segments.collect::<Vec<_>>().join("::")
}

enum Stop {
    /// A name whose value no macro can know.
    Named(String, Extent),
    Mistake(Error),
}

type Lowered = std::result::Result<Expression, Stop>;

fn mistake(expr: &Expr, message: impl std::fmt::Display) -> Stop {
    Stop::Mistake(Error::new_spanned(expr, message))
}

pub(crate) struct Lowering<'a> {
    variable: Option<&'a Ident>,
    /// Where each term stood, by its number.
    extents: &'a mut Vec<Extent>,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(variable: Option<&'a Ident>, extents: &'a mut Vec<Extent>) -> Self {
        Self { variable, extents }
    }

    /// The body of a formula, in which no name but the variable means anything.
    pub(crate) fn formula(mut self, body: &Expr) -> Result<Expression> {
        self.lower(body).map_err(|stop| match stop {
            Stop::Mistake(error) => error,
            Stop::Named(name, extent) => {
                let variable = self.variable.map(Ident::to_string).unwrap_or_default();
                let cause =
                    format!("the name `{name}` is unknown: this formula has only `{variable}`");
                extent.error(with_help(
                    cause,
                    "a macro cannot read a named constant, so write its number",
                ))
            }
        })
    }

    fn lower(&mut self, expr: &Expr) -> Lowered {
        match expr {
            Expr::Lit(ExprLit { lit, .. }) if !matches!(lit, Lit::Str(_) | Lit::Bool(_)) => {
                Ok(self.term(Term::Number(integer(lit).map_err(Stop::Mistake)?), lit.span()))
            }
            Expr::Path(_) => self.name(expr),
            Expr::Paren(paren) => {
                let inner = self.lower(&paren.expr)?;
                Ok(self.term(Term::Parenthesized(inner.into()), paren.paren_token.span.join()))
            }
            Expr::Unary(ExprUnary { op: UnOp::Neg(minus), expr, .. }) => {
                let inner = self.lower(expr)?;
                let extent = Extent::from(minus.span).to(self.extents[inner.number]);
                Ok(self.term(Term::Negated(inner.into()), extent))
            }
            Expr::Binary(_) => self.chain(expr),
            Expr::MethodCall(call) => self.method(call),
            Expr::Call(call) => self.call(expr, call),
            Expr::Index(look_up) => match &*look_up.expr {
                Expr::Call(list) if path_of(&list.func) == LIST => {
                    let extent =
                        Extent::from(list.func.span()).to(look_up.bracket_token.span.join());
                    let items = list.args.iter().map(|item| self.lower(item));
                    let items = items.collect::<std::result::Result<_, _>>()?;
                    let index = self.lower(&look_up.index)?;
                    Ok(self.term(Term::LookUp(items, index.into()), extent))
                }
                other => self.lower(other).and(Err(mistake(
                    other,
                    "only a list can be indexed\nhelp: a look-up is written `[0, 63, 105][k]`",
                ))),
            },
            Expr::Field(field) => self.lower(&field.base).and(Err(mistake(expr, METHODS))),
            _ => Err(mistake(expr, NOT_AN_INTEGER)),
        }
    }

    /// `a + b + c` nests to the left, as deep as it is long, so this walks it with no recursion.
    fn chain(&mut self, mut first: &Expr) -> Lowered {
        let mut links = Vec::new();
        while let Expr::Binary(binary) = first {
            links.push((first, binary));
            first = &binary.left;
        }
        let mut result = self.lower(first)?;
        for (whole, binary) in links.into_iter().rev() {
            let operands = [result, self.lower(&binary.right)?];
            let extent = self.extents[operands[0].number].to(self.extents[operands[1].number]);
            let operator = operator(&binary.op).ok_or_else(|| mistake(whole, NOT_AN_INTEGER))?;
            result = self.term(Term::Binary(operator, operands.into()), extent);
        }
        Ok(result)
    }

    fn term(&mut self, term: Term, extent: impl Into<Extent>) -> Expression {
        self.extents.push(extent.into());
        Expression { term, number: self.extents.len() - 1 }
    }

    fn name(&mut self, expr: &Expr) -> Lowered {
        let name = path_of(expr);
        match self.variable {
            Some(variable) if *variable == name => Ok(self.term(Term::Variable, expr.span())),
            None if name == "alpha" => Err(mistake(
                expr,
                with_help(
                    "arithmetic here is on integers, but this is a field element",
                    "write the result as `alpha.pow(k)`, or as the integer whose base-p digits are its coefficients",
                ),
            )),
            _ => Err(Stop::Named(name, expr.span().into())),
        }
    }

    fn method(&mut self, call: &ExprMethodCall) -> Lowered {
        let receiver = self.lower(&call.receiver)?;
        let operator = Operator::method(&call.method.to_string()).filter(|_| call.args.len() == 1);
        let operator =
            operator.ok_or_else(|| Stop::Mistake(Error::new(call.method.span(), METHODS)))?;
        let extent = self.extents[receiver.number].to(call.paren_token.span.join());
        let operands = [receiver, self.lower(&call.args[0])?];
        Ok(self.term(Term::Binary(operator, operands.into()), extent))
    }

    fn call(&mut self, expr: &Expr, call: &ExprCall) -> Lowered {
        match path_of(&call.func).as_str() {
            REVERSE_BITS if call.args.len() == 2 => {
                let operands = [self.lower(&call.args[0])?, self.lower(&call.args[1])?];
                let extent = Extent::from(call.func.span()).to(call.paren_token.span.join());
                Ok(self.term(Term::Binary(Operator::ReverseBits, operands.into()), extent))
            }
            LIST => Err(mistake(expr, NOT_AN_INTEGER)),
            path if path.contains("::") => self.name(&call.func),
            _ => Err(mistake(
                expr,
                "the only function here is `reverse_bits(x, width)`\nhelp: write the function's value, or its arithmetic",
            )),
        }
    }
}

const NOT_AN_INTEGER: &str =
    "arithmetic here is on integers, but this is not one\nhelp: write a number in its place";
const SMALLER: &str = "write a smaller number";
const METHODS: &str = "arithmetic here has no such method\nhelp: the methods here are `.pow(k)`, `.rem_euclid(m)`, `.min(y)` and `.max(y)`";

fn operator(written: &BinOp) -> Option<Operator> {
    Some(match written {
        BinOp::Add(_) => Operator::Add,
        BinOp::Sub(_) => Operator::Sub,
        BinOp::Mul(_) => Operator::Mul,
        BinOp::Div(_) => Operator::Div,
        BinOp::Rem(_) => Operator::Rem,
        BinOp::Shl(_) => Operator::Shl,
        BinOp::Shr(_) => Operator::Shr,
        BinOp::BitAnd(_) => Operator::And,
        BinOp::BitOr(_) => Operator::Or,
        BinOp::BitXor(_) => Operator::Xor,
        _ => return None,
    })
}
