#pragma once

#include "commands/job.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {

/// Writes trees as brackets, and with a grammar the judged trees. A tree's number is written as its
/// id, unless its place in the output gives it that number again.
void convert(const Grammar* grammar, Layout layout, Job& job);

}  // namespace pg
