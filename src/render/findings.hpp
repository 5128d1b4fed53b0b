#pragma once

#include <string>

#include "judge/finding.hpp"
#include "judge/listing.hpp"
#include "render/rows.hpp"
#include "render/style.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

std::string finding_header(OutputFormat format);

/// For people, `file:line:column: message [property]`.
void append_finding(std::string& out, const Sentence& sentence, const Finding& finding,
                    OutputFormat format, const Style& style);

// The rows of `explain`, whose text is a drawing.
std::string instance_header(OutputFormat format);
void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format);

}  // namespace pg
