#pragma once

#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// An array whose edits since the last commit can be undone, in a time that depends only on their number.
template <typename Item>
class Journaled {
 public:
  struct Edit {
    int index;
    Item former;
  };

  // Forgets the journal too.
  void assign(int size, const Item& item) {
    items_.assign(size, item);
    journal_.clear();
  }
  // An undo does not take it away.
  void append(const Item& item) { items_.push_back(item); }
  int size() const { return count(items_); }
  const Item& operator[](int index) const { return items_[index]; }
  const Item* data() const { return items_.data(); }

  [[gnu::always_inline]] Item& edit(int index) {
    Item& item = items_[index];
    journal_.push_back({index, item});
    return item;
  }
  // For an item that nothing committed refers to.
  Item& overwrite(int index) { return items_[index]; }
  // The oldest first.
  const std::vector<Edit>& journal() const { return journal_; }

  void commit() { journal_.clear(); }
  void undo() {
    for (auto edit = journal_.rbegin(); edit != journal_.rend(); ++edit) items_[edit->index] = edit->former;
    journal_.clear();
  }

 private:
  std::vector<Item> items_;
  std::vector<Edit> journal_;
};

}  // namespace covtour::core
