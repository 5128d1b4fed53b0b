#pragma once

#include <functional>
#include <memory>
#include <string>

#include "properties/grammar/property_grammar.hpp"
#include "support/byte_source.hpp"

namespace pg {

/// How the files of a grammar are found. Throws Error for one that cannot be opened.
using FileOpener = std::function<std::unique_ptr<ByteSource>(const std::string& path)>;

/// Reads a property grammar and the files that it includes. A name that `open` finds no file for
/// may be that of a shipped grammar. Throws Error with the faults in them.
/// For a file that may also hold rules, see commands/load_grammar.hpp.
PropertyGrammar read_grammar(const std::string& path, const FileOpener& open = open_file);

/// The same for a grammar in memory. `name` stands for its file, in messages and for `include`.
PropertyGrammar parse_grammar(const std::string& text, const std::string& name = "<grammar>");

/// The start of a file's text, which tells what kind of file it is. The bytes stay unread.
std::string peek_at_text(ByteSource& source, const std::string& name);

}  // namespace pg
