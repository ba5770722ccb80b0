#include "analyzer/rdf/reader.h"

#include <fmt/core.h>
#include <serd/serd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <optional>
#include <unordered_map>

#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/stack_position.h"
#include "analyzer/text/line_index.h"

namespace sparqlens {

namespace {

/// serd recurses into brackets without a limit of its own.
constexpr std::uintptr_t most_stack_bytes = 1U << 20U;

std::string_view text_of(const SerdNode& node) {
  return {reinterpret_cast<const char*>(node.buf), node.n_bytes};
}

const std::uint8_t* bytes_of(const std::string& text) {
  return reinterpret_cast<const std::uint8_t*>(text.c_str());
}

struct Fault {
  std::size_t offset;
  std::string cause;
};

/// One pass of serd over a text, in one syntax.
class Pass {
 public:
  Pass(TermPool& terms, std::string_view text, std::string base)
      : terms_(terms), text_(text), base_(std::move(base)) {}

  std::optional<Fault> run(SerdSyntax syntax) {
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
        serd_reader_new(syntax, this, nullptr, on_base, on_prefix, on_statement, nullptr),
        serd_reader_free);
    serd_reader_set_strict(reader.get(), true);
    serd_reader_set_error_sink(reader.get(), on_error, this);
    stack_start_ = stack_position();
    // Byte by byte, so that a fault which only we can see has a place too.
    const SerdStatus status = serd_reader_read_source(
        reader.get(), next_byte, [](void*) { return 0; }, this, bytes_of(base_), 1);
    if (status > SERD_FAILURE || offset_ < text_.size()) fail("unexpected text");
    return fault_;
  }

  RdfFile take_file() { return std::move(file_); }

 private:
  static Pass& self(void* handle) { return *static_cast<Pass*>(handle); }

  static std::size_t next_byte(void* buffer, std::size_t, std::size_t, void* handle) {
    Pass& pass = self(handle);
    if (pass.stack_start_ - stack_position() > most_stack_bytes) {
      pass.fail("brackets are nested too deeply");
    }
    if (pass.fault_ || pass.offset_ == pass.text_.size()) return 0;
    *static_cast<char*>(buffer) = pass.text_[pass.offset_++];
    return 1;
  }

  static SerdStatus on_error(void* handle, const SerdError* error) {
    std::array<char, 256> message{};
    std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
    std::string cause = message.data();
    while (cause.ends_with('\n')) cause.pop_back();
    std::ranges::replace_if(
        cause, [](char c) { return c < ' ' || c > '~'; }, '?');
    self(handle).fail(std::move(cause));
    return SERD_SUCCESS;
  }

  static SerdStatus on_base(void* handle, const SerdNode* iri) {
    self(handle).base_ = resolve_iri(self(handle).base_, text_of(*iri));
    return SERD_SUCCESS;
  }

  static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* iri) {
    Pass& pass = self(handle);
    const std::string resolved = resolve_iri(pass.base_, text_of(*iri));
    pass.prefixes_[std::string(text_of(*name))] = resolved;
    pass.file_.namespaces.push_back({std::string(text_of(*name)), resolved});
    return SERD_SUCCESS;
  }

  static SerdStatus on_statement(void* handle, SerdStatementFlags, const SerdNode* graph,
                                 const SerdNode* subject, const SerdNode* predicate,
                                 const SerdNode* object, const SerdNode* datatype,
                                 const SerdNode* language) {
    Pass& pass = self(handle);
    pass.file_.quads.push_back({pass.resource(subject), pass.resource(predicate),
                                object->type == SERD_LITERAL
                                    ? pass.literal(text_of(*object), datatype, language)
                                    : pass.resource(object),
                                pass.resource(graph)});
    return pass.fault_ ? SERD_ERR_BAD_SYNTAX : SERD_SUCCESS;
  }

  Term literal(std::string_view text, const SerdNode* datatype, const SerdNode* language) {
    if (language != nullptr && language->n_bytes > 0) {
      return terms_.tagged(text, text_of(*language));
    }
    const Term type = resource(datatype);
    return type ? terms_.literal(text, type) : terms_.string(text);
  }

  Term resource(const SerdNode* node) {
    if (node == nullptr || node->type == SERD_NOTHING) return {};
    if (node->type == SERD_BLANK) return blank(std::string(text_of(*node)));
    if (node->type == SERD_CURIE) return expand(text_of(*node));
    return terms_.iri(resolve_iri(base_, text_of(*node)));
  }

  Term expand(std::string_view name) {
    const std::size_t colon = name.find(':');
    if (colon == std::string_view::npos) {
      fail(fmt::format("`{}' is not an RDF term", name));
      return {};
    }
    const auto known = prefixes_.find(std::string(name.substr(0, colon)));
    if (known == prefixes_.end()) {
      fail(fmt::format("the prefix `{}' is not declared", name.substr(0, colon + 1)));
      return {};
    }
    return terms_.iri(known->second + std::string(name.substr(colon + 1)));
  }

  Term blank(const std::string& label) {
    Term& node = blanks_[label];
    if (!node) node = unused_blank(terms_, label);
    return node;
  }

  void fail(std::string cause) {
    if (!fault_) fault_ = Fault{offset_ > 0 ? offset_ - 1 : 0, std::move(cause)};
  }

  TermPool& terms_;
  std::string_view text_;
  std::string base_;
  std::size_t offset_ = 0;
  std::uintptr_t stack_start_ = 0;
  std::unordered_map<std::string, std::string> prefixes_;
  std::unordered_map<std::string, Term> blanks_;
  std::optional<Fault> fault_;
  RdfFile file_;
};

std::string read_bytes(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw ReadError(fmt::format("{}: {}", path, std::strerror(errno)));
  }
  return bytes;
}

}  // namespace

RdfFile read_rdf(TermPool& terms, std::string_view text, const std::string& name,
                 const std::string& base) {
  // TriG contains Turtle and N-Triples. The syntax that reads further has the better complaint.
  std::array syntaxes{SERD_TRIG, SERD_NQUADS};
  if (name.ends_with(".nq")) std::swap(syntaxes[0], syntaxes[1]);
  std::optional<Fault> furthest;
  for (const SerdSyntax syntax : syntaxes) {
    Pass pass(terms, text, base);
    std::optional<Fault> fault = pass.run(syntax);
    if (!fault) return pass.take_file();
    if (!furthest || fault->offset > furthest->offset) furthest = std::move(fault);
  }
  throw ReadError(
      fmt::format("{}:{}: {}", name, LineIndex(text).line_of(furthest->offset), furthest->cause));
}

RdfFile read_rdf_file(TermPool& terms, const std::string& path, const std::string& base) {
  const std::string bytes = read_bytes(path);
  return read_rdf(terms, bytes, path, base.empty() ? file_iri(path) : base);
}

}  // namespace sparqlens
