#pragma once

#include "analyzer/data/profile.h"

namespace sparqlens::data {

/// For a profile whose kinds and links were noted as they came: sorts both, joins those that are
/// the same, and drops each kind that no link has.
void put_links_in_order(Profile& profile);

}  // namespace sparqlens::data
