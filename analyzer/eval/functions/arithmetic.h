#pragma once

#include <optional>

#include "analyzer/algebra/expression.h"
#include "analyzer/rdf/value.h"

namespace sparqlens::eval {

class Context;

/// To single precision where the type is xsd:float.
double rounded_to(LiteralType type, double real);

Value exact_value(LiteralType type, Decimal number);
Value real_value(LiteralType type, double number);
Term number_literal(Context& context, const Value& number);
/// The shortest digits that give back a finite float or double.
Decimal shortest_decimal(const Value& real);

/// `add`, `subtract`, `multiply` or `divide` on two numbers; nothing for an error.
std::optional<Value> calculate(Context& context, Op op, const Value& left, const Value& right);
/// The same on terms, where dates and durations take part too.
Term calculate(Context& context, Op op, Term left, Term right);
/// `unary_plus`, `unary_minus`, `abs`, `round`, `ceil` or `floor`.
Term calculate(Context& context, Op op, Term operand);

}  // namespace sparqlens::eval
