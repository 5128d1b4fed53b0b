#include "commands/kept_sources.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "commands/load_grammar.hpp"
#include "grammar/shipped.hpp"
#include "rules/syntax/read_rules.hpp"

namespace pg {
namespace {

using Notation = rules::RuleGrammar::Notation;

/// Opens kept texts in place of files. The reader would take a shipped file from this build, so
/// those are presented as files in a folder of their own, where no file of the user's can be.
class KeptFiles {
 public:
  explicit KeptFiles(const std::vector<SourceText>& sources) : sources_(sources) {}

  PropertyGrammar read() {
    const SourceText& first = sources_.front();
    const std::string path = is_shipped(first)
                                 ? shipped_folder + std::string(find_shipped(first.name)->name)
                                 : first.name;
    PropertyGrammar grammar =
        read_grammar(path, [this](const std::string& file) { return open(file); });
    for (SourceText& source : grammar.sources) {
      if (const auto kept = opened_.find(source.name); kept != opened_.end()) {
        source.name = kept->second->name;
      }
    }
    return grammar;
  }

 private:
  static constexpr const char* shipped_folder = "/<shipped>/";

  static bool is_shipped(const SourceText& source) {
    const EmbeddedFile* shipped = find_shipped(source.name);
    return shipped != nullptr && source.name == shipped_path(*shipped);
  }

  const SourceText* find(const std::string& path) const {
    auto source = std::ranges::find(sources_, path, &SourceText::name);
    const EmbeddedFile* shipped = find_shipped(std::filesystem::path(path).filename().string());
    if (source == sources_.end() && shipped != nullptr) {
      source = std::ranges::find(sources_, shipped_path(*shipped), &SourceText::name);
    }
    return source != sources_.end() ? &*source : nullptr;
  }

  std::unique_ptr<ByteSource> open(const std::string& path) {
    const SourceText* source = find(path);
    if (source == nullptr || !given_.insert(source).second) {
      // This is a second way to a file that has been read.
      return open_memory({});
    }
    opened_[path] = source;
    return open_memory(is_shipped(*source) ? with_shipped_includes(source->text) : source->text);
  }

  static std::string with_shipped_includes(std::string text) {
    constexpr std::string_view opening = "\ninclude \"";
    for (std::size_t at = text.find(opening); at != std::string::npos;
         at = text.find(opening, at + 1)) {
      text.insert(at + opening.size(), shipped_folder);
    }
    return text;
  }

  const std::vector<SourceText>& sources_;
  std::set<const SourceText*> given_;
  std::map<std::string, const SourceText*> opened_;
};

}  // namespace

std::unique_ptr<Grammar> read_kept_sources(std::string_view language,
                                           const std::vector<SourceText>& sources) {
  if (sources.empty()) {
    throw Error("the pickled grammar is damaged: it has no file");
  }
  if (language == "properties") {
    return CompiledGrammar::owning(KeptFiles(sources).read());
  }
  const Notation notation = language == "patr" ? Notation::patr : Notation::nltk;
  return CompiledRules::of(rules::parse_rules(sources.front(), notation, [](const Diagnostic&) {}));
}

}  // namespace pg
