#pragma once

#include <string>
#include <string_view>

#include "model/avm.hpp"

namespace pg {

/// How a label that has no list of features yet gets one: `N[g=f]` or `N##g=f##`.
enum class ListStyle { square, spmrl };

/// A bracket's label that reads as `wanted` and keeps all that it can of `written`, which may be
/// empty: its indices, the order and spelling of its tags and features, and its style.
/// `has_indices` where `wanted` was read with `empty`, `index` and `gap`.
std::string respell_label(std::string_view written, Avm wanted, ListStyle style, bool has_indices);

}  // namespace pg
