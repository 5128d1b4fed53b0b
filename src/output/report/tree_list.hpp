#pragma once

#include <string>
#include <vector>

#include "analysis/regress/recording.hpp"
#include "output/json.hpp"
#include "output/report/overview.hpp"
#include "output/report/tree_view.hpp"

namespace pg::report {

/// The page's trees as JSON, with the tables of what they share.
class TreeList {
 public:
  /// The overview must be complete.
  explicit TreeList(const Overview& overview);

  void add(const KeptTree& kept, const TreeView& view);

  /// Gives the page's data its trees, its tables and the start of a baseline.
  void add_to(JsonObject& data) const;

 private:
  /// Distinct JSON values, numbered from 0.
  class Table {
   public:
    std::uint32_t number_of(std::string_view json);
    std::string json() const { return '[' + values_ + ']'; }

   private:
    StringIndex index_;
    std::string values_;
    std::uint32_t size_ = 0;
  };

  std::string json_of(const JudgedView& view, bool may_be_accepted);
  std::string json_of(const RepairedView& repair);
  static std::string violation_json(const JudgedView& view, std::size_t index,
                                    bool may_be_accepted);

  std::vector<Histogram::Bar> bars_;
  RecordingWriter baseline_;
  std::string signatures_;  ///< as JSON
  std::vector<std::string> trees_;
  Table files_;
  Table words_;
  Table labels_;
  Table locals_;
};

}  // namespace pg::report
