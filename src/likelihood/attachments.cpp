#include "likelihood/attachments.hpp"

#include <algorithm>
#include <bit>

namespace pg {
namespace {

class AttachmentChoice {
 public:
  using Index = AnnotatedCorpus::Index;
  using Node = AnnotatedCorpus::Node;
  static constexpr Index none = AnnotatedCorpus::none;

  AttachmentChoice(const AnnotatedCorpus& corpus, Index index, Choice& choice)
      : corpus_(corpus), index_(index), choice_(choice) {}

  /// The candidates are the annotated head, and those that no arc would be crossed for: the words
  /// beside its subtree, and those above them.
  void describe_heads() {
    const auto [first, last] = edges_of_subtree();
    for (const Index start : {corpus_.word_beside(first, -1), corpus_.word_beside(last, 1)}) {
      Index head = corpus_.word(start).node;
      for (int step = 0; head != none && step < most_levels; ++step) {
        add_head(head);
        head = corpus_.node(head).mother;
      }
    }
    add_head(node_.mother);
  }

  /// The candidates are the phrases that can take it without a change in the order of the words.
  void describe_mothers() {
    if (node_.previous == none && node_.next == none) {
      return;
    }
    add_mother(node_.mother, node_.previous, node_.next);
    Index below = node_.previous;
    for (int step = 0; has_daughters(below) && step < most_levels; ++step) {
      add_mother(below, corpus_.node(below).last_daughter, none);
      below = corpus_.node(below).last_daughter;
    }
    below = node_.next;
    for (int step = 0; has_daughters(below) && step < most_levels; ++step) {
      add_mother(below, none, corpus_.node(below).first_daughter);
      below = corpus_.node(below).first_daughter;
    }
    if (node_.next == none) {
      add_mothers_above(&Node::next);
    } else if (node_.previous == none) {
      add_mothers_above(&Node::previous);
    }
  }

 private:
  static constexpr int most_levels = 8;
  static constexpr int most_steps = 64;  ///< of any walk, so that no tree costs more than its size

  bool has_daughters(Index index) const { return corpus_.node(index).first_daughter != none; }
  bool is_bare_punctuation(Index index) const {
    return corpus_.is_punctuation(index) && !has_daughters(index);
  }
  std::uint32_t tag_of(Index word) const { return corpus_.node(corpus_.word(word).node).category; }

  std::pair<Index, Index> edges_of_subtree() const {
    Index first = index_;
    Index last = index_;
    for (int step = 0; step < most_steps && corpus_.node(first).first_daughter < first; ++step) {
      first = corpus_.node(first).first_daughter;
    }
    for (int step = 0;
         step < most_steps && has_daughters(last) && corpus_.node(last).last_daughter > last;
         ++step) {
      last = corpus_.node(last).last_daughter;
    }
    return {first, last};
  }

  bool is_below(Index index) const {
    for (int step = 0; index != none && index != index_; ++step) {
      if (step == most_steps) {
        return true;
      }
      index = corpus_.node(index).mother;
    }
    return index == index_;
  }

  /// The arcs that one from `head` would cross, up to two.
  int count_crossings(Index head) const {
    const auto [low, high] = std::minmax(head, index_);
    int count = 0;
    for (Index between = low + 1; between < std::min(high, low + most_steps); ++between) {
      const Index mother = corpus_.node(between).mother;
      count += mother < low || mother > high ? 1 : 0;
    }
    return std::min(count, 2);
  }

  void end_candidate(Index candidate) {
    if (candidate == node_.mother) {
      choice_.annotated = choice_.candidates.size();
    }
    choice_.candidates.push_back(candidate);
    choice_.ends.push_back(choice_.predictors.hashes().size());
  }

  void add_head(Index index) {
    if (std::ranges::count(choice_.candidates, index) > 0 ||
        (index != node_.mother && (is_below(index) || is_bare_punctuation(index)))) {
      return;
    }
    const Node& head = corpus_.node(index);
    const AnnotatedCorpus::Word& word = corpus_.word(head.first_word);
    const bool side = index < index_;
    const auto distance = std::bit_width(side ? index_ - index : index - index_);
    // The relation is left out, since one that goes with a wrong head is mostly wrong too.
    const std::uint64_t arc = mixed_hash(node_.category, side);
    const std::uint32_t marker = corpus_.word(corpus_.node(node_.first_daughter).first_word).lemma;
    Predictors& out = choice_.predictors;
    out.start_list(0);
    out.add(count_crossings(index));
    out.add(arc, distance);
    out.add(arc, head.category);
    out.add(arc, head.category, distance);
    out.add(arc, head.category, head.function);
    out.add(arc, head.xpos, node_.xpos);
    out.add(arc, word.lemma);
    out.add(arc, head.bundle, node_.bundle);
    out.add(arc, head.category, marker);
    out.add(side, word.lemma, marker);
    out.add(side, word.lemma, word_.lemma);
    out.add(side, head.category, word_.lemma, distance);
    out.add(side, head.function, word_.lemma);
    out.add(arc, head.category, tag_of(corpus_.word_beside(index, 1)));
    out.add(arc, head.category, tag_of(corpus_.word_beside(index, -1)));
    out.add(arc, head.category, word.shape, word_.shape);
    Index sister = head.first_daughter;
    for (int left = most_levels; sister != none && left > 0; --left) {
      if (sister != index_) {
        out.add_as('s', arc, corpus_.node(sister).function, sister < index_);
      }
      sister = corpus_.node(sister).next;
    }
    end_candidate(index);
  }

  /// For a node at an edge of its mother. `outward` leads to the sister beyond that edge.
  void add_mothers_above(Index Node::*outward) {
    Index inner = node_.mother;
    for (int step = 0; corpus_.node(inner).mother != none && step < most_levels; ++step) {
      const Node& sister = corpus_.node(inner);
      const bool is_last = outward == &Node::next;
      add_mother(sister.mother, is_last ? inner : sister.previous, is_last ? sister.next : inner);
      if (sister.*outward != none) {
        add_mothers_beyond(sister.*outward, is_last);
        return;
      }
      inner = sister.mother;
    }
  }

  void add_mothers_beyond(Index phrase, bool is_after) {
    for (int step = 0; has_daughters(phrase) && step < most_levels; ++step) {
      const Node& mother = corpus_.node(phrase);
      const Index edge = is_after ? mother.first_daughter : mother.last_daughter;
      add_mother(phrase, is_after ? none : edge, is_after ? edge : none);
      phrase = edge;
    }
  }

  /// The candidate's word at one end, as it would be without the node.
  std::uint32_t first_lemma_of(const Node& mother) const {
    const bool starts_it = mother.first_word == node_.first_word;
    return corpus_.word(starts_it ? corpus_.word_beside(index_, 1) : mother.first_word).lemma;
  }

  /// No predictor may tell the annotated mother by the node itself, so none reads a span as it is.
  void add_mother(Index index, Index before, Index after) {
    const Node& mother = corpus_.node(index);
    const Node& left = corpus_.node(before);
    const Node& right = corpus_.node(after);
    const auto beyond = [&](Index sister) {
      return corpus_.node(sister == index_ ? none : sister).category;
    };
    const std::uint64_t own = mixed_hash(node_.category, mother.category);
    Predictors& out = choice_.predictors;
    out.start_list(1);
    out.add(own);
    out.add(own, node_.function);
    out.add(own, left.category);
    out.add(own, right.category);
    out.add(own, left.category, right.category);
    out.add(own, left.category, right.category, node_.function);
    out.add(own, left.category, beyond(left.previous));
    out.add(own, right.category, beyond(right.next));
    out.add(own, corpus_.node(mother.mother).category, before == none, after == none);
    out.add(own, mother.function, before == none, after == none);
    out.add(own, word_.lower);
    out.add(own, word_.lower, left.category, right.category);
    out.add(own, word_.lower, first_lemma_of(mother));
    out.add(own, word_.lower, corpus_.word(corpus_.word_beside(index_, -1)).lemma);
    out.add(own, tag_of(corpus_.word_beside(index_, -1)), before == none, after == none);
    out.add(own, tag_of(corpus_.word_beside(index_, 1)), before == none, after == none);
    end_candidate(index);
  }

  const AnnotatedCorpus& corpus_;
  Index index_;
  Choice& choice_;
  const Node& node_ = corpus_.node(index_);
  const AnnotatedCorpus::Word& word_ = corpus_.word(node_.first_word);
};

}  // namespace

void describe_attachment(const AnnotatedCorpus& corpus, AnnotatedCorpus::Index node,
                         Choice& choice) {
  if (corpus.node(node).mother == AnnotatedCorpus::none) {
    return;
  }
  AttachmentChoice attachment(corpus, node, choice);
  if (corpus.tree_of(node).has_dependencies) {
    attachment.describe_heads();
  } else {
    attachment.describe_mothers();
  }
}

}  // namespace pg
