// Splits lines into fields, as RFC 4180 has it. Blanks outside quotes are dropped.
//
// The separator ' ' stands for any run of blanks. Such a line may end in a # comment. The third
// field of any line may be a Python dictionary, as NetworkX writes it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace negpath {

class CsvRecord {
 public:
  CsvRecord() = default;
  explicit CsvRecord(char separator) : separator_(separator) {}

  // Takes the separator that `header` uses: a comma, or else a semicolon or a tab.
  void ChooseSeparator(std::string_view header);
  char separator() const { return separator_; }

  // Starts a new record with `line`, or continues this one if it is open().
  absl::Status AddLine(std::string_view line);

  // Whether the last line ended inside quotes.
  bool open() const { return open_; }

  size_t size() const { return fields_.size(); }
  std::string_view operator[](size_t field) const {
    const size_t start = field == 0 ? 0 : fields_[field - 1].end;
    return std::string_view{text_}.substr(start, fields_[field].end - start);
  }
  bool quoted(size_t field) const { return fields_[field].quoted; }

  // Empty beyond the last field.
  std::string_view at(size_t field) const { return field < size() ? (*this)[field] : ""; }

  // Up to the last field that is not empty.
  size_t filled_size() const;

 private:
  struct Field {
    size_t end;
    bool quoted;
  };

  absl::Status AddSeparated(std::string_view line);
  absl::Status AddSpaced(std::string_view line);

  // Takes the rest of a quoted field, up to and with its closing quote if `line` has that.
  void TakeQuoted(std::string_view& line);

  // The fields, end to end.
  std::string text_;
  std::vector<Field> fields_;
  char separator_ = ',';
  bool open_ = false;
};

}  // namespace negpath
