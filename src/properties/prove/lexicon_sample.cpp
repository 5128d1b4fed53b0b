// Most words of a large lexicon differ only in atoms that no pattern names and no agreement
// compares, such as their forms and lemmas. Put one such word in the place of another, rename those
// atoms on the leaf, and each grammar judges the tree as before. So a proof needs one word for each
// list of readings, up to that renaming.

#include "properties/prove/lexicon_sample.hpp"

#include <map>
#include <unordered_set>

#include "sat/circuit.hpp"
#include "support/unicode.hpp"

namespace pg::sat {
namespace {

class LexiconSampler {
 public:
  LexiconSampler(std::span<const PropertyGrammar* const> grammars,
                 const std::set<std::string>& compared, const Deadline& deadline)
      : compared_(compared), deadline_(deadline) {
    for (const PropertyGrammar* grammar : grammars) {
      if (grammar->lexicon) {
        lexicons_.push_back(&*grammar->lexicon);
      }
    }
  }

  void add_to(NamedAtoms& universe) {
    // A `map` can give any leaf a named word, so the atoms of its readings are named too.
    const Value named_forms = universe.atoms().find(builtin::lower)->second;
    for_each_word([&](const std::string& word) {
      if (named_forms.contains(to_lower(word))) {
        keep(word);
      }
    });
    move_kept_to(universe);

    const bool compares_words = compared_.contains(std::string(builtin::word)) ||
                                compared_.contains(std::string(builtin::lower));
    std::unordered_set<std::string> signatures;
    for_each_word([&](const std::string& word) {
      if (compares_words || (!named_forms.contains(to_lower(word)) &&
                             signatures.insert(signature_of(word, universe)).second)) {
        keep(word);
      }
    });
    move_kept_to(universe);
  }

 private:
  template <class Visit>
  void for_each_word(Visit visit) const {
    for (const Lexicon* lexicon : lexicons_) {
      for (std::size_t index = 0; index < lexicon->size(); ++index) {
        stop_at(deadline_);
        const std::string_view word = lexicon->word(index);
        // Two versions of a lexicon mostly have the same words in the same places.
        const Lexicon* first = lexicons_.front();
        if (lexicon == first || index >= first->size() || first->word(index) != word) {
          visit(std::string(word));
        }
      }
    }
  }

  /// Calls `visit(feature, atom)` for each atom of a reading.
  template <class Visit>
  static void for_each_atom(const Lexicon::CompactReading& reading, Visit visit) {
    for (const auto& [feature, value] : reading.cell->entries()) {
      for (const std::string& atom : value.atoms()) {
        visit(feature, atom);
      }
    }
    if (!reading.lemma.empty()) {
      visit(std::string(builtin::lemma), reading.lemma);
    }
  }

  /// The word's readings in each lexicon, with numbers for the atoms that can be renamed. The
  /// separators are not UTF-8, and so in no atom.
  std::string signature_of(const std::string& word, const NamedAtoms& named) const {
    std::string signature;
    std::map<std::string_view, std::size_t> numbers;
    const auto add_atom = [&](const std::string& feature, std::string_view atom) {
      const auto known = named.atoms().find(feature);
      signature += feature;
      if (compared_.contains(feature) || feature == builtin::word || feature == builtin::lower ||
          (known != named.atoms().end() && known->second.contains(atom))) {
        signature.append(1, '\xFB').append(atom);
      } else {
        const std::size_t number = numbers.emplace(atom, numbers.size()).first->second;
        signature.append(1, '\xFC').append(std::to_string(number));
      }
      signature += '\xFD';
    };
    for (const Lexicon* lexicon : lexicons_) {
      for (const Lexicon::CompactReading& reading : lexicon->compact_readings(word)) {
        for_each_atom(reading, add_atom);
        signature += '\xFE';
      }
      signature += '\xFF';
    }
    return signature;
  }

  void keep(const std::string& word) {
    kept_[std::string(builtin::word)].insert(word);
    for (const Lexicon* lexicon : lexicons_) {
      for (const Lexicon::CompactReading& reading : lexicon->compact_readings(word)) {
        for_each_atom(reading, [&](const std::string& feature, std::string_view atom) {
          kept_[feature].emplace(atom);
        });
      }
    }
  }

  void move_kept_to(NamedAtoms& universe) {
    for (const auto& [feature, atoms] : kept_) {
      Value value;
      for (const std::string& atom : atoms) {
        value.add(atom);
      }
      universe.add(feature, value);
    }
    kept_.clear();
  }

  const std::set<std::string>& compared_;
  const Deadline& deadline_;
  std::vector<const Lexicon*> lexicons_;
  /// In sets, since a Value takes linear time for an atom that does not go at its end.
  std::map<std::string, std::set<std::string>> kept_;
};

}  // namespace

void add_lexicon_sample(std::span<const PropertyGrammar* const> grammars,
                        const std::set<std::string>& compared, const Deadline& deadline,
                        NamedAtoms& universe) {
  LexiconSampler(grammars, compared, deadline).add_to(universe);
}

}  // namespace pg::sat
