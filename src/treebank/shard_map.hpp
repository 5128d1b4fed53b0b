#pragma once

// The inputs are laid end to end, by their sizes on disk, and each part gets an equal share of the
// bytes. Every part works that out alone from the listing, and opens only the files in its share.
//
// A share may start or end inside a file, at any byte. That place is taken over into the file's
// text, and an entry belongs to the part in which it begins. Since the file is still split from its
// start, entries, damage and numbers are those of the whole run. Seeking to the share would be
// faster, but no format tells in its middle where a tree begins, or on which line.

#include <vector>

#include "treebank/inputs.hpp"

namespace pg {

/// Throws Error if the corpus is sharded and has an input of unknown size, such as a pipe.
void require_known_sizes(const Corpus& corpus);

/// The files that hold the corpus's shard, with its range in each. Throws as above.
std::vector<InputFile> files_in_shard(const Corpus& corpus, Folders folders = Folders::entered);

}  // namespace pg
