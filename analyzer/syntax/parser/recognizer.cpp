#include "analyzer/syntax/parser/recognizer.h"

#include <deque>

#include "analyzer/syntax/parser/tree_builder.h"
#include "grammar/SparqlParser.h"

namespace sparqlens::syntax {

namespace {

Mismatch mismatch_of(const TreeBuilder& parser, const std::vector<Node>& tokens) {
  const TreeBuilder::Look& look = parser.look;
  Mismatch found{static_cast<std::size_t>(look.token - tokens.data())};
  // From the innermost, each with the next as its parent.
  std::deque<antlr4::RuleContext> contexts;
  for (std::uint32_t at = look.call; at != 0; at = parser.calls[at].caller) {
    const TreeBuilder::Call& call = parser.calls[at];
    found.rules.push_back(parser.tree[call.node].symbol);
    antlr4::RuleContext* inner = contexts.empty() ? nullptr : &contexts.back();
    antlr4::RuleContext& context = contexts.emplace_back();
    if (call.caller != 0) context.invokingState = call.state;
    if (inner != nullptr) inner->parent = &context;
  }
  for (const ssize_t type :
       parser.getATN().getExpectedTokens(look.state, &contexts.front()).toList()) {
    found.expected.set(type < 0 ? static_cast<std::size_t>(Symbol::END) : type);
  }
  return found;
}

}  // namespace

Recognized recognize(const std::vector<Node>& tokens) {
  grammar::SparqlParser parser(nullptr);
  parser.start(tokens);
  try {
    parser.unit();
  } catch (const TreeBuilder::Stop&) {
    return {{}, mismatch_of(parser, tokens)};
  }
  return {std::move(parser.tree), std::nullopt};
}

}  // namespace sparqlens::syntax
