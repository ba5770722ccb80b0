#pragma once

#include <string>

#include "analyzer/report/logs/summary.h"

namespace sparqlens::report {

/// One page that loads nothing and runs no script.
std::string summary_html(const Summary& summary, const Accounts& accounts, bool is_complete);

}  // namespace sparqlens::report
