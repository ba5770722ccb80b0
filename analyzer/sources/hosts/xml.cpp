#include <algorithm>
#include <cstring>
#include <pugixml.hpp>
#include <string>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/references.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

/// An element that lies deeper within a query is a hole.
constexpr int deepest_within_query = 12;

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

bool is_text(pugi::xml_node node) {
  return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata;
}

bool has_own_text(pugi::xml_node element) {
  return std::ranges::any_of(element.children(), [](pugi::xml_node child) {
    return is_text(child) ? !trimmed(child.value()).empty()
                          : std::string_view(child.name()).ends_with(":text");
  });
}

/// pugixml parses a copy in place and decodes nothing, so its pointers give the file's offsets.
class XmlFinder : public pugi::xml_tree_walker {
 public:
  explicit XmlFinder(std::string_view text) : text_(text), buffer_(text) {}

  FoundQueries find() {
    pugi::xml_document document;
    const pugi::xml_parse_result result = document.load_buffer_inplace(
        buffer_.data(), buffer_.size() + 1,
        pugi::parse_cdata | pugi::parse_ws_pcdata | pugi::parse_fragment, pugi::encoding_utf8);
    document.traverse(*this);
    const bool takes_any_prefix =
        all_lack_prefixes(found_) || contains(text_, "shacl#") || contains(text_, "spinrdf.org");
    for (FoundQuery& query : found_) query.takes_any_prefix |= takes_any_prefix;
    const std::size_t fault = std::min(static_cast<std::size_t>(result.offset), text_.size());
    if (!result && seems_to_hold_query(text_.substr(fault))) {
      found_.push_back({.start = span_of(fault, fault).begin,
                        .fault = "it is not XML: " + lowered(result.description())});
    }
    std::ranges::stable_sort(found_, {}, &FoundQuery::start);
    return std::move(found_);
  }

 private:
  bool for_each(pugi::xml_node& node) override {
    if (depth() <= query_depth_) query_depth_ = no_query;
    if (node.type() != pugi::node_element || query_depth_ != no_query) return true;
    for (const pugi::xml_attribute attribute : node.attributes()) read_attribute(attribute);
    if (!has_own_text(node)) return true;
    FoundQuery query{.start = place_of(node.name()).begin - 1, .keeper = Keeper::program};
    add_children(node, 0, query.content);
    if (!may_hold_query(query.content.text()) || !recognise(query)) return true;
    found_.push_back(std::move(query));
    query_depth_ = depth();
    return true;
  }

  /// Of a name or a value that is not empty.
  Span place_of(const char* part) const {
    const auto begin = static_cast<std::size_t>(part - buffer_.data());
    return span_of(begin, begin + std::strlen(part));
  }

  /// It may be a query, or in XSLT an expression that makes one.
  void read_attribute(pugi::xml_attribute attribute) {
    if (!may_hold_query(attribute.value())) return;
    const Span value = place_of(attribute.value());
    FoundQuery query{.start = value.begin - 1, .keeper = Keeper::program};
    append_with_references(query.content, text_, value, text_[query.start]);
    if (recognise(query)) {
      found_.push_back(std::move(query));
    } else if (std::string_view(attribute.name()) == "select") {
      add_nested(find_in_program(query.content.text(), *language_called("xpath")), query.content,
                 found_);
    }
  }

  void add_children(pugi::xml_node parent, int depth, EmbeddedText& out) const {
    for (const pugi::xml_node child : parent.children()) {
      if (child.type() == pugi::node_element) {
        add_element(child, depth + 1, out);
      } else if (*child.value() == 0) {
        continue;
      } else if (child.type() == pugi::node_cdata) {
        out.copy(text_, place_of(child.value()), {']', 0});
      } else {
        append_with_references(out, text_, place_of(child.value()));
      }
    }
  }

  /// One without content stands for a value. Any other may be kept or dropped, which the tags of a
  /// template say.
  void add_element(pugi::xml_node element, int depth, EmbeddedText& out) const {
    const std::string_view name = local_name(element);
    const Span place = place_of(element.name());
    if (is_among(name, "variable param sort comment message")) return;
    if (is_among(name, "br")) return out.add_foreign("\n", place);
    if (!element.first_child() || depth > deepest_within_query ||
        is_among(name, "call-template apply-templates")) {
      const std::string_view value = element.attribute("select").value();
      if (!is_among(name, "text when otherwise"))
        out.add_hole(value.empty() ? "{}" : '{' + std::string(value) + '}', place);
      return;
    }
    if (is_among(name, "text")) return add_children(element, depth, out);
    if (is_among(name, "when otherwise")) {
      if (is_among(local_name(element.previous_sibling(element.name())), "when") ||
          name == "otherwise") {
        out.add_foreign("{% else %}", place);
      }
      return add_children(element, depth, out);
    }
    out.add_foreign("{% if it %}", place);
    add_children(element, depth, out);
    out.add_foreign("{% endif %}", place);
  }

  static constexpr int no_query = -1;

  std::string_view text_;
  std::string buffer_;
  FoundQueries found_;
  /// Of the element whose text was the last query, for as long as the walk is within it.
  int query_depth_ = no_query;
};

}  // namespace

FoundQueries find_in_xml(std::string_view text) { return XmlFinder(text).find(); }

}  // namespace sparqlens::sources
