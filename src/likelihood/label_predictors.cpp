#include "likelihood/label_predictors.hpp"

#include <algorithm>

namespace pg {
namespace {

/// A node with its neighbours. A neighbour that is missing has no values.
class NodeInContext {
 public:
  using Index = AnnotatedCorpus::Index;
  using Node = AnnotatedCorpus::Node;
  using Word = AnnotatedCorpus::Word;
  static constexpr Index none = AnnotatedCorpus::none;

  NodeInContext(const AnnotatedCorpus& corpus, Index index, Predictors& out)
      : corpus_(corpus), index_(index), out_(out) {}

  void predict_tag() {
    out_.add();
    out_.add(word_.lower);
    out_.add(word_.lemma);
    out_.add(word_.form);
    out_.add(word_.ending);
    out_.add(word_.short_ending, word_.shape);
    out_.add(word_.shape, before_.form == 0);
    out_.add(node_.xpos);
    out_.add(node_.bundle);
    out_.add(node_.function);
    out_.add(node_.function, word_.lower);
    out_.add(node_.function, mother_.category, side());
    out_.add(mother_.category, word_.lower);
    out_.add(tag_at(-1));
    out_.add(tag_at(1));
    out_.add(tag_at(-1), tag_at(1));
    out_.add(tag_at(-2), tag_at(-1));
    out_.add(tag_at(1), tag_at(2));
    out_.add(before_.lower);
    out_.add(after_.lower);
    out_.add(word_.lower, tag_at(1));
    out_.add(word_.lower, tag_at(-1));
    out_.add(mother_.category, previous_.category, next_.category);
    out_.add(word_.lower, after_.lower);
    out_.add(word_.lower, before_.lower);
    for_each_daughter([&](const Node& daughter) {
      out_.add_as('d', daughter.function);
      out_.add_as('e', daughter.function, node_.function);
    });
  }

  void predict_category() {
    const Node& first = corpus_.node(node_.first_daughter);
    const Node& last = corpus_.node(node_.last_daughter);
    std::uint64_t daughters = 0;
    for_each_daughter([&](const Node& one) { daughters = mixed_hash(daughters, one.category); });
    out_.add();
    out_.add(daughters);
    out_.add(daughters, mother_.category);
    out_.add(first.category);
    out_.add(last.category);
    out_.add(first.category, corpus_.node(first.next).category);
    out_.add(first.category, last.category);
    out_.add(word_.lower);
    out_.add(word_.lower, first.category, mother_.category);
    out_.add(corpus_.word(node_.last_word).lower);
    out_.add(node_.function);
    out_.add(mother_.category);
    out_.add(mother_.category, previous_.category);
    out_.add(mother_.category, next_.category);
    out_.add(mother_.category, previous_.category, next_.category);
    out_.add(before_.lower);
    out_.add(tag_at(-1), tag_at(1));
    for_each_daughter([&](const Node& one) { out_.add_as('d', one.category, one.function); });
  }

  void predict_function() {
    const Word& head = corpus_.word(mother_.first_word);
    const std::uint64_t pair = mixed_hash(mother_.category, side());
    const std::uint32_t marker = marker_of(node_);
    out_.add();
    out_.add(word_.lower);
    out_.add(word_.lemma, pair);
    out_.add(word_.lemma, head.lemma);
    out_.add(word_.shape, head.shape, pair);
    out_.add(word_.short_ending);
    out_.add(node_.xpos, mother_.xpos, side());
    out_.add(node_.bundle);
    out_.add(pair);
    out_.add(pair, distance());
    out_.add(pair, mother_.function);
    out_.add(pair, mother_.bundle);
    out_.add(head.lemma, side());
    out_.add(marker, pair);
    out_.add(marker, head.lemma);
    out_.add(marker, corpus_.word(node_.last_word).lemma);
    out_.add(tag_at(-1), tag_at(1));
    out_.add(before_.lower);
    out_.add(after_.lower);
    out_.add(mother_.category, previous_.category, previous_.function, side());
    out_.add(mother_.category, next_.category, next_.function, side());
    out_.add(mother_.category, before_.lemma);
    out_.add(word_.lower, after_.lower);
    for_each_daughter([&](const Node& daughter) {
      out_.add_as('d', daughter.function, daughter.category);
      out_.add_as('e', daughter.function, pair);
    });
    for_each_sister([&](const Node& sister) { out_.add_as('s', sister.function, side()); });
  }

  void predict_feature(AnnotatedCorpus::Atom feature) {
    std::uint64_t others = 0;
    for (const auto& [name, value] : corpus_.features(index_)) {
      others = name == feature ? others : mixed_hash(others, name, value);
    }
    const auto value_at = [&](Index index) {
      return corpus_.value_of(index, feature);
    };
    out_.add();
    out_.add(word_.lower);
    out_.add(word_.lemma);
    out_.add(word_.lemma == word_.lower);
    out_.add(word_.ending);
    out_.add(word_.short_ending);
    out_.add(node_.xpos);
    out_.add(others);
    out_.add(others, word_.lower);
    out_.add(node_.function);
    out_.add(node_.function, value_at(node_.mother));
    out_.add(node_.function, mother_.function, marker_of(mother_));
    out_.add(before_.lower);
    out_.add(tag_at(-1), value_at(before_.node));
    out_.add(tag_at(1), value_at(after_.node));
    for_each_daughter([&](const Node& daughter) {
      const Word& word = corpus_.word(daughter.first_word);
      out_.add_as('d', daughter.function, value_at(word.node));
      out_.add_as('w', daughter.function, word.lower);
    });
  }

 private:
  /// A bound keeps the cost of a very wide phrase linear.
  static constexpr int most_neighbours = 12;

  template <class Visit>
  void for_each_from(Index first, Visit visit) const {
    for (int left = most_neighbours; first != none && left > 0; --left) {
      if (first != index_) {
        visit(corpus_.node(first));
      }
      first = corpus_.node(first).next;
    }
  }

  void for_each_daughter(auto visit) const { for_each_from(node_.first_daughter, visit); }
  void for_each_sister(auto visit) const { for_each_from(mother_.first_daughter, visit); }

  std::uint32_t tag_at(int distance) const {
    return corpus_.node(corpus_.word(corpus_.word_beside(index_, distance)).node).category;
  }

  /// The first word of its first daughter, which is often a preposition or a conjunction.
  std::uint32_t marker_of(const Node& node) const {
    return corpus_.word(corpus_.node(node.first_daughter).first_word).lemma;
  }

  bool side() const { return node_.first_word > mother_.first_word; }
  Index distance() const {
    return std::min<Index>(
        4, side() ? node_.first_word - mother_.first_word : mother_.first_word - node_.first_word);
  }

  const AnnotatedCorpus& corpus_;
  Index index_;
  Predictors& out_;
  const Node& node_ = corpus_.node(index_);
  const Node& mother_ = corpus_.node(node_.mother);
  const Node& previous_ = corpus_.node(node_.previous);
  const Node& next_ = corpus_.node(node_.next);
  const Word& word_ = corpus_.word(node_.first_word);
  const Word& before_ = corpus_.word(corpus_.word_beside(index_, -1));
  const Word& after_ = corpus_.word(corpus_.word_beside(index_, 1));
};

}  // namespace

void add_label_predictors(const AnnotatedCorpus& corpus, const AnnotationSlot& slot,
                          Predictors& predictors) {
  NodeInContext node(corpus, slot.node, predictors);
  if (slot.layer == Layer::function) {
    node.predict_function();
  } else if (slot.layer == Layer::feature) {
    node.predict_feature(slot.feature);
  } else if (corpus.is_word(slot.node)) {
    node.predict_tag();
  } else {
    node.predict_category();
  }
}

}  // namespace pg
