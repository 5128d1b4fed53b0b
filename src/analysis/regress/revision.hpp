#pragma once

#include <string>

#include "properties/syntax/read_grammar.hpp"

namespace pg {

/// Opens files as a git revision has them. Each is looked for in the repository around it.
FileOpener files_at_revision(const std::string& revision);

}  // namespace pg
