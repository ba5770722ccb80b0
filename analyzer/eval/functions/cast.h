#pragma once

#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// Whether a function's name is an XSD type whose values we know.
bool is_cast(Term function);

/// The casts of section 17.5, extended to those other types as XPath has them.
Term cast(Context& context, Term value, Term datatype);

}  // namespace sparqlens::eval
