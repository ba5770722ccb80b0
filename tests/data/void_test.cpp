#include <doctest/doctest.h>

#include "tests/data/support.h"
#include "tests/support/paths.h"

namespace sparqlens::test {
namespace {

std::string released() { return read_file("tests/data/library-format-1.ttl"); }

std::string edited(std::string_view old, std::string_view with) {
  std::string text = released();
  return text.replace(text.find(old), old.size(), with);
}

TEST_CASE("a profile of the first format stays readable") {
  CHECK(from_void(released()) == profile_from(read_file("tests/data/library.trig")));
}

TEST_CASE("a profile that is cut short anywhere is refused") {
  const std::string text = released();
  for (std::size_t size = 0; size + 1 < text.size(); ++size)
    REQUIRE_THROWS_AS(from_void(text.substr(0, size)), FileError);
}

TEST_CASE("a newer or damaged profile is refused") {
  using doctest::Contains;
  CHECK_THROWS_WITH(from_void(edited("formatVersion 1", "formatVersion 2")),
                    Contains("of format 2, and this sparqlens reads up to 1"));
  CHECK_THROWS_WITH(from_void(edited("formatVersion 1", "formatVersion 'x'")),
                    Contains("no positive"));
  CHECK_THROWS_WITH(
      from_void(edited("void:property library:pages", "void:property library:leaves")),
      Contains("property that is not listed"));
  CHECK_THROWS_WITH(from_void(edited("void-ext:datatypePartition", "void:other")),
                    Contains("fewer links"));
  CHECK_THROWS_WITH(
      from_void(edited("library:Novel ; void:entities", "library:Tale ; void:entities")),
      Contains("class that is not described"));
  CHECK_THROWS_WITH(from_void(read_file("tests/data/library.trig")),
                    Contains("this is no profile"));
}

TEST_CASE("VoID from elsewhere is partial") {
  const data::Profile profile = from_void(data_prefixes + R"(
    :one void:classPartition :as, :bs ; void:propertyPartition [ void:property :r ; void:triples 9 ] .
    :as void:class :A ; void:entities 2 ; void:propertyPartition
      [ void:property :p ; void:triples 5 ; void:classPartition [ void:class :B ; void:triples 3 ] ],
      [ void:property :q ; ext:datatypePartition [ ext:datatype :int ; void:triples 4 ] ],
      [ void:property :r ; void:triples 6 ] .
    :bs void:class :B ; void:entities 7 .
    :two void:classPartition [ void:class :A ; void:entities 1 ; void:propertyPartition
      [ void:property :q ; ext:languagePartition [ ext:language "EN" ; void:triples 1 ] ] ] .
    [] void:subjectsTarget :as ; void:linkPredicate :p ; void:objectsTarget :bs ; void:triples 3 .
    [] void:subjectsTarget :as ; void:linkPredicate :s ; void:objectsTarget :as ; void:triples 2 .
    [] void:subjectsTarget :bs ; void:linkPredicate :t ; void:objectsTarget :as .)");
  CHECK(profile.is_partial);
  CHECK(profile.classes == decltype(profile.classes){{"urn:x:A", {3}}});
  CHECK(links_of(profile, "urn:x:p") == "A>B:3 ");
  CHECK(links_of(profile, "urn:x:q") == "A>int:4 A>en:1 ");
  CHECK(links_of(profile, "urn:x:r") == "A>-:6 ");
  CHECK(links_of(profile, "urn:x:s") == "A>A:2 ");
  CHECK(links_of(profile, "urn:x:t").empty());
  CHECK(links_of(profile, "http://www.w3.org/1999/02/22-rdf-syntax-ns#type") == "A>-:3 ");
  CHECK(profile.properties.at("urn:x:r").triples == 9);
}

}  // namespace
}  // namespace sparqlens::test
