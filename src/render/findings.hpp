#pragma once

#include <string>

#include "judge/finding.hpp"
#include "judge/listing.hpp"
#include "rank/suspect.hpp"
#include "render/rows.hpp"
#include "render/style.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

Fields finding_fields();
void add_finding_cells(Row& row, const Whereabouts& place, const Finding& finding);

/// For people, `file:line:column: message [property]`.
void append_finding_line(std::string& out, const Whereabouts& place, const Finding& finding,
                         const Style& style);

// The rows of `explain`, whose text is a drawing.
std::string instance_header(OutputFormat format);
void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format);

}  // namespace pg
