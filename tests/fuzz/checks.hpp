#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "treebank/tree_reader.hpp"

/// libFuzzer calls this with each input.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace pg::fuzz {

/// Ends the process, as a finding, unless the claim holds.
void require(bool holds, std::string_view claim, std::string_view evidence = {});

/// An empty `format` has it told from the content.
void for_each_sentence(const std::string& bytes, std::string_view format,
                       const FeatureFilter& filter, const DiagnosticSink& report,
                       const std::function<void(const Sentence&)>& visit);

/// What must hold of any bytes that are read in a format: each tree survives being written and read
/// again, and the entries do not depend on where the blocks of the file end.
void check_reader(const std::string& bytes, std::string_view format);

/// Reads the bytes in whatever format their content shows, for the sanitizers to watch.
void check_sniffing(const std::string& bytes);

}  // namespace pg::fuzz
