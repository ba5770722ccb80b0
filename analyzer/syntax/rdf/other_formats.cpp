#include "analyzer/syntax/rdf/other_formats.h"

#include "analyzer/syntax/rdf/stream.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

constexpr std::string_view by_jena = "convert it with Jena: `riot --output=ttl FILE > data.ttl`";
constexpr std::string_view by_robot =
    "convert it with ROBOT: `robot convert --input FILE --output data.ttl`";
constexpr std::string_view by_unpacking = "unpack it, and name the folder";
constexpr OtherFormat web_page{
    "HTML", "download the RDF itself, or take out its RDFa: `rapper -i rdfa FILE > data.nt`"};

struct Signature {
  std::string_view start;
  OtherFormat format;
};

constexpr Signature signatures[] = {
    {"$HDT", {"HDT", "convert it: `hdt2rdf FILE data.nt`"}},
    {"PK\x03\x04", {"a ZIP archive", by_unpacking}},
    {"7z\xBC\xAF", {"a 7-Zip archive", by_unpacking}},
    {"Prefix(", {"OWL's functional syntax", by_robot}},
    {"Ontology(", {"OWL's functional syntax", by_robot}},
    {"Prefix: ", {"OWL's Manchester syntax", by_robot}},
    {"Ontology:", {"OWL's Manchester syntax", by_robot}},
    {"format-version:", {"OBO", by_robot}},
    {"version https://git-lfs", {"a pointer of Git LFS", "fetch the file: `git lfs pull`"}},
};

/// TriG may begin with `{` and Turtle with `[`, but neither goes on so.
bool looks_like_json(std::string_view text) {
  if (text.starts_with('[')) text = trimmed(text.substr(1));
  return text.starts_with('{') && trimmed(text.substr(1)).starts_with('"');
}

/// The first element's name and attributes. Empty if the text ends before it.
std::string_view root_tag(std::string_view xml) {
  for (std::size_t at = xml.find('<'); at != npos; at = xml.find('<', at + 1)) {
    const std::string_view rest = xml.substr(at + 1);
    if (!rest.empty() && is_letter(rest[0])) return rest.substr(0, rest.find('>'));
    if (rest.starts_with("!--")) at = xml.find("-->", at);
    if (at == npos) break;
  }
  return {};
}

std::optional<OtherFormat> other_xml(std::string_view xml) {
  const std::string_view tag = root_tag(xml);
  const std::string_view name = first_word(tag);
  const std::string local = lowered(name.substr(name.find(':') + 1));
  if (tag.empty() || local == "rdf") return std::nullopt;
  if (local == "html") return web_page;
  if (local == "trix") return OtherFormat{"TriX", by_jena};
  if (local == "ontology" && !contains(tag, ":about")) return OtherFormat{"OWL/XML", by_robot};
  // A single node may stand without rdf:RDF around it.
  if (contains(xml, "22-rdf-syntax-ns#")) return std::nullopt;
  return OtherFormat{"XML other than RDF/XML", "export the data as Turtle or RDF/XML"};
}

}  // namespace

std::optional<OtherFormat> other_format(std::string_view start) {
  constexpr std::size_t tar_mark = 257;
  const std::string_view text = trimmed(start);
  for (const Signature& signature : signatures) {
    if (text.starts_with(signature.start)) return signature.format;
  }
  if (start.size() > tar_mark && start[tar_mark - 1] == '\0' &&
      start.substr(tar_mark).starts_with("ustar")) {
    return OtherFormat{"a tar archive", by_unpacking};
  }
  if (looks_like_json(text)) {
    const auto is_there = [&](std::string_view key) { return contains(text, key); };
    const bool is_linked =
        is_there("\"@context\"") || is_there("\"@id\"") || is_there("\"@graph\"");
    return OtherFormat{is_linked ? "JSON-LD" : "JSON", by_jena};
  }
  const std::string opening = lowered(text.substr(0, 14));
  if (opening == "<!doctype html" || opening.starts_with("<html>") || opening.starts_with("<html "))
    return web_page;
  return looks_like_xml(text) ? other_xml(text) : std::nullopt;
}

}  // namespace sparqlens::syntax
