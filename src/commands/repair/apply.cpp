#include "commands/repair/apply.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "analysis/change/tree_changer.hpp"
#include "commands/repair/accepted_changes.hpp"
#include "commands/repair/repaired_copy.hpp"
#include "support/strings.hpp"
#include "treebank/rewrite.hpp"

namespace pg {
namespace {

/// What a tree still shares with its fingerprint after most edits: its id, or else its words.
std::pair<std::string, std::uint64_t> lasting_name_of(const Fingerprint& tree) {
  return {tree.id, tree.id.empty() ? tree.sentence : 0};
}

std::string row_of(const AcceptedChange& accepted) {
  return place_name(accepted.file, {accepted.line, 0});
}

class MarksApplier {
 public:
  MarksApplier(std::vector<AcceptedChange> changes, const std::string& path, Job& job)
      : job_(job), corpus_(job.corpus()), copy_(corpus_, path, console_.sink()) {
    for (AcceptedChange& accepted : changes) {
      by_name_.emplace(lasting_name_of(accepted.tree), wanted_.size());
      wanted_.push_back({std::move(accepted)});
    }
  }

  /// Returns false if nothing could be read, and so nothing is written.
  bool run() {
    corpus_.read(FeatureFilter::everything(), console_.sink(), [this](const Sentence& sentence) {
      job_.count_read(1);
      console_.show_progress(sentence.number, "tree");
      if (!sentence.tree.empty()) {
        take(sentence);
      }
      return true;
    });
    console_.clear_progress();
    if (job_.failed()) {
      return false;
    }
    report_unfound();
    trees_changed_ = copy_.finish();
    return true;
  }

  std::string summary() const {
    return fmt::format("made {} of {}, in {}",
                       with_commas(std::ranges::count(wanted_, true, &Wanted::is_made)),
                       counted(wanted_.size(), "accepted change"), counted(trees_changed_, "tree"));
  }

 private:
  struct Wanted {
    AcceptedChange accepted;
    bool is_found = false;
    bool is_made = false;
    std::optional<Position> edited_tree = {};  ///< one that its own may have become
  };

  void take(const Sentence& sentence) {
    const Fingerprint fingerprint = Fingerprint::of(sentence.tree, sentence.given_id);
    std::vector<Wanted*> own;
    const auto [begin, end] = by_name_.equal_range(lasting_name_of(fingerprint));
    for (auto entry = begin; entry != end; ++entry) {
      Wanted& wanted = wanted_[entry->second];
      const auto& [file, line, tree, change] = wanted.accepted;
      if (tree.tree == fingerprint.tree &&
          (!change.with_empty_elements ||
           change.with_empty_elements == Fingerprint::of(with_empty_elements(sentence)).tree)) {
        wanted.is_found = true;
        own.push_back(&wanted);
      } else if (!wanted.edited_tree && tree.has_nearly_the_words_of(fingerprint)) {
        wanted.edited_tree = sentence.source.position(0);
      }
    }
    if (!own.empty() && rewrite(sentence, own)) {
      for (Wanted* wanted : own) {
        wanted->is_made = true;
      }
    }
  }

  const Tree& with_empty_elements(const Sentence& sentence) {
    return empty_reader_.with_annotations(sentence).tree;
  }

  bool rewrite(const Sentence& sentence, const std::vector<Wanted*>& own) {
    std::vector<TreeChange> changes(own.size());
    std::ranges::transform(own, changes.begin(),
                           [](const Wanted* wanted) { return wanted->accepted.change; });
    const KeptTree kept(sentence);
    TreeChanger changer(changes.front().with_empty_elements ? with_empty_elements(sentence)
                                                            : sentence.tree);
    const std::optional<RefusedChange> refused = changer.make(changes);
    if (!refused) {
      return copy_.apply(kept, rewrite_entry(kept.entry, *kept.format, changer.edited()));
    }
    const std::string row = row_of(own[refused->change]->accepted);
    std::vector<std::string> lines{std::to_string(own[refused->change]->accepted.line)};
    if (refused->conflicting) {
      lines.insert(lines.begin(), std::to_string(own[*refused->conflicting]->accepted.line));
    }
    console_.report(
        {.file = kept.file,
         .position = kept.start,
         .message =
             refused->conflicting
                 ? fmt::format("the changes accepted at {} and {} conflict, since {}",
                               row_of(own[*refused->conflicting]->accepted), row, refused->reason)
                 : fmt::format("the change accepted at {} {}", row, refused->reason),
         .help =
             fmt::format("the tree is copied as it was; reject the change at line {} of the marks, "
                         "or correct the tree in an editor",
                         list_in_words(lines, "or"))});
    return false;
  }

  void report_unfound() {
    const std::string treebank = job_.treebank_names().front();
    std::vector<const AcceptedChange*> absent;
    for (const Wanted& wanted : wanted_) {
      if (!wanted.is_found && wanted.edited_tree) {
        console_.report({.file = treebank,
                         .position = *wanted.edited_tree,
                         .message = fmt::format("this tree has changed since the page was made, so "
                                                "the change accepted at {} is not made",
                                                row_of(wanted.accepted)),
                         .help = "make the report again, and download its marks"});
      } else if (!wanted.is_found) {
        absent.push_back(&wanted.accepted);
      }
    }
    // This is no error, since a page may be about several files.
    if (!absent.empty()) {
      console_.report(
          {.severity = Severity::warning,
           .file = absent.front()->file,
           .position = {absent.front()->line, 0},
           .message = fmt::format(
               "{} lacks the tree of this accepted change{}", treebank,
               absent.size() > 1 ? fmt::format(", and of {} more", absent.size() - 1) : ""),
           .help = "if the page is about several files, run the command for each; else the tree "
                   "is gone, or has another id or other words"});
    }
  }

  Job& job_;
  Console& console_ = job_.console();
  KeptCorpus corpus_;
  RepairedCopy copy_;
  KeptTreeReader empty_reader_{{.empty_elements = true}};
  std::vector<Wanted> wanted_;
  std::multimap<std::pair<std::string, std::uint64_t>, std::size_t> by_name_;
  std::uint64_t trees_changed_ = 0;
};

}  // namespace

ExitCode apply_marks(const std::string& marks, const std::string& copy, Job& job) {
  job.refuse_to_overwrite(copy);
  std::vector<AcceptedChange> changes = read_accepted_changes(marks);
  const bool accepts_none = changes.empty();
  MarksApplier applier(std::move(changes), copy, job);
  if (!applier.run()) {
    return ExitCode::could_not_run;
  }
  job.console().note(applier.summary(),
                     accepts_none ? "accept some in the page of `report --audit` or `--repair`; "
                                    "the marks error and acceptable change nothing"
                                  : "");
  return ExitCode::nothing_found;
}

}  // namespace pg
