#include "analyzer/syntax/recognizer.h"

#include "analyzer/syntax/limits.h"
#include "grammar/SparqlParser.h"

// The generated rules run unchanged. What they call in ANTLR's runtime is replaced, since its token
// objects, its tree and its shared, locked and ever-growing DFA cost far more than the parse.

namespace sparqlens::syntax {

namespace {

using antlr4::ParserRuleContext;

Symbol rule_symbol(std::size_t index) { return static_cast<Symbol>(grammar::first_rule + index); }

/// Thrown through the generated rules, which catch only ANTLR's own exceptions.
struct Stop {};

/// Gives the types of tokens. The grammar has no labels, so nothing reads a token object.
class Tokens final : public antlr4::TokenStream {
 public:
  explicit Tokens(const std::vector<Node>& tokens) : tokens_(tokens) {}

  const Node& current() const { return tokens_[at_]; }

  std::size_t LA(ssize_t /*always_one*/) override {
    return current().is(Symbol::END) ? EOF : static_cast<std::size_t>(current().symbol);
  }
  void consume() override { at_ += current().is(Symbol::END) ? 0 : 1; }
  std::size_t index() override { return at_; }
  void seek(std::size_t index) override { at_ = index; }
  std::size_t size() override { return tokens_.size(); }

  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}
  antlr4::Token* LT(ssize_t /*ahead*/) override { return nullptr; }
  antlr4::Token* get(std::size_t /*index*/) const override { return nullptr; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

 private:
  const std::vector<Node>& tokens_;
  std::size_t at_ = 0;
};

/// Takes the first alternative that can begin with the next token, or else one that can be empty.
class OneTokenPrediction final : public antlr4::atn::ParserATNSimulator {
 public:
  explicit OneTokenPrediction(ParserATNSimulator& generated)
      : ParserATNSimulator(generated.atn, generated.decisionToDFA,
                           generated.getSharedContextCache()) {}

  std::size_t adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                              ParserRuleContext* /*context*/) override {
    const auto& alternatives = atn.decisionToState[decision]->transitions;
    for (const std::size_t wanted : {input->LA(1), antlr4::Token::EPSILON}) {
      for (std::size_t i = 0; i < alternatives.size(); ++i) {
        if (atn.nextTokens(alternatives[i]->target).contains(wanted)) return i + 1;
      }
    }
    throw Stop{};
  }
};

/// Stops at the first error, and remembers where the parser first looked at the current token: from
/// there, all that could have stood in its place is still in view.
class StopAtError final : public antlr4::ANTLRErrorStrategy {
 public:
  explicit StopAtError(Tokens& tokens) : tokens_(tokens) {}

  void sync(antlr4::Parser* parser) override {
    if (context_ != nullptr && token_ == tokens_.index()) return;
    token_ = tokens_.index();
    state_ = parser->getState();
    context_ = parser->getContext();
  }

  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    sync(parser);
    throw Stop{};
  }
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*e*/) override {
    recoverInline(parser);
  }
  void recover(antlr4::Parser* /*parser*/, std::exception_ptr /*e*/) override {}
  void reset(antlr4::Parser* /*parser*/) override {}
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }

  Mismatch mismatch(const antlr4::atn::ATN& atn) const {
    Mismatch found{token_};
    for (const auto* rule = context_; rule != nullptr;
         rule = dynamic_cast<ParserRuleContext*>(rule->parent)) {
      found.rules.push_back(rule_symbol(rule->getRuleIndex()));
    }
    for (const ssize_t type : atn.getExpectedTokens(state_, context_).toList()) {
      found.expected.set(type < 0 ? static_cast<std::size_t>(Symbol::END) : type);
    }
    return found;
  }

 private:
  Tokens& tokens_;
  std::size_t token_ = 0;
  std::size_t state_ = 0;
  ParserRuleContext* context_ = nullptr;
};

class TreeParser final : public grammar::SparqlParser {
 public:
  explicit TreeParser(Tokens& tokens)
      : SparqlParser(&tokens), tokens_(tokens), errors_(std::make_shared<StopAtError>(tokens)) {
    setErrorHandler(errors_);
    setInterpreter(new OneTokenPrediction(*getInterpreter<antlr4::atn::ParserATNSimulator>()));
    tree_.reserve(std::min(tokens.size() * 3, max_nodes));
    open_.reserve(64);
  }

  Recognized run() {
    try {
      unit();
    } catch (const Stop&) {
      return {{}, errors_->mismatch(getATN())};
    }
    close_finished_rules();
    return {std::move(tree_), std::nullopt};
  }

  void enterRule(ParserRuleContext* context, std::size_t state, std::size_t rule) override {
    close_finished_rules();
    setState(state);
    _ctx = context;
    const Span place = tokens_.current().span;
    if (tree_.size() > max_nodes) throw OverLimit{place, "the query has too many parts"};
    open_.push_back({context, tree_.size()});
    tree_.push_back({rule_symbol(rule), 1, place, {}});
  }

  void enterOuterAlt(ParserRuleContext* /*context*/, std::size_t /*alternative*/) override {}

  antlr4::Token* match(std::size_t type) override {
    return tokens_.LA(1) == type ? consume() : errors_->recoverInline(this);
  }

  antlr4::Token* consume() override {
    close_finished_rules();
    tree_.push_back(tokens_.current());
    consumed_until_ = tokens_.current().span.end;
    tokens_.consume();
    return nullptr;
  }

 private:
  struct OpenRule {
    const ParserRuleContext* context;
    std::size_t node;
  };

  /// Leaving a rule cannot be overridden, so it is noticed at the next event.
  void close_finished_rules() {
    for (; !open_.empty() && open_.back().context != _ctx; open_.pop_back()) {
      Node& node = tree_[open_.back().node];
      node.size = static_cast<std::uint32_t>(tree_.size() - open_.back().node);
      node.span = {std::min(node.span.begin, consumed_until_), consumed_until_};
    }
  }

  Tokens& tokens_;
  std::shared_ptr<StopAtError> errors_;
  std::vector<Node> tree_;
  std::vector<OpenRule> open_;
  std::uint32_t consumed_until_ = 0;
};

}  // namespace

Recognized recognize(const std::vector<Node>& tokens) {
  Tokens stream(tokens);
  return TreeParser(stream).run();
}

}  // namespace sparqlens::syntax
