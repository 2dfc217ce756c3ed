#include "core/formats/tables/plain_rows.h"

#include <array>
#include <cstring>

namespace negpath {
namespace {

// A line's '\n' ends every scan, so none checks a bound.
class PlainScanner {
 public:
  explicit PlainScanner(const Layout& layout)
      : columns_(layout.columns), numbers_(layout.numbers), separator_(layout.separator) {
    for (const char stop : {separator_, '\n', '\r', '\t'})
      ends_field_[static_cast<uint8_t>(stop)] = true;
    // These may start a comment, a dictionary or a no-break space.
    for (const char start : {'#', '%', '/', '{', '\xc2'})
      odd_start_[static_cast<uint8_t>(start)] = true;
  }

  // Returns the line's '\n', or null if the line is not plain.
  const char* Scan(const char* cursor, PlainRows::Row& row, std::string_view* names) const {
    for (size_t column = 0; column < columns_.count; ++column) {
      if (column > 0 && *cursor++ != separator_) return nullptr;
      cursor = SkipSpaces(cursor);
      if (column == columns_.weight) {
        cursor = ScanWeight(cursor, row);
      } else {
        std::string_view field;
        cursor = ScanField(cursor, field);
        if (column == columns_.from || column == columns_.to) {
          if (field.empty()) return nullptr;
          names[column == columns_.to ? 1 : 0] = field;
        }
      }
      if (cursor == nullptr) return nullptr;
    }
    cursor = SkipSpaces(cursor);
    if (*cursor == '\r') ++cursor;
    return *cursor == '\n' ? cursor : nullptr;
  }

 private:
  static const char* SkipSpaces(const char* cursor) {
    while (*cursor == ' ') ++cursor;
    return cursor;
  }

  const char* ScanField(const char* cursor, std::string_view& field) const {
    const char* const start = cursor;
    if (*cursor == '"') {
      for (++cursor; *cursor != '"'; ++cursor) {
        if (*cursor == '\n') return nullptr;
      }
      field = {start + 1, cursor};
      return cursor + 1;
    }
    if (odd_start_[static_cast<uint8_t>(*cursor)]) return nullptr;
    while (!ends_field_[static_cast<uint8_t>(*cursor)]) ++cursor;
    if (cursor == start) return separator_ == ' ' ? nullptr : cursor;
    if (cursor[-1] == ' ' || (cursor[-1] == '\xa0' && cursor - start > 1 && cursor[-2] == '\xc2'))
      return nullptr;
    field = {start, cursor};
    return cursor;
  }

  static const char* ScanDigitRun(const char* cursor, uint64_t& value) {
    for (unsigned digit; (digit = static_cast<unsigned>(*cursor - '0')) < 10; ++cursor) {
      value = value * 10 + digit;
    }
    return cursor;
  }

  // Reads up to 18 digits, which cannot overflow.
  const char* ScanWeight(const char* cursor, PlainRows::Row& row) const {
    const bool quoted = *cursor == '"';
    cursor += quoted ? 1 : 0;
    const bool negative = *cursor == '-';
    const char* const start = cursor + (negative ? 1 : 0);
    uint64_t units = 0;
    cursor = ScanDigitRun(start, units);
    const ptrdiff_t whole = cursor - start;
    ptrdiff_t places = 0;
    if (const char mark = *cursor; (mark == '.' || mark == ',') && mark != separator_) {
      cursor = ScanDigitRun(cursor + 1, units);
      places = cursor - start - whole - 1;
      if (!numbers_.IsDecimal(mark, whole <= 3 && *start != '0' && places == 3)) return nullptr;
    }
    if (whole == 0 || whole + places > 18 || (quoted && *cursor++ != '"')) return nullptr;
    for (; places > 0 && units % 10 == 0; --places) units /= 10;
    row.units = negative ? -static_cast<int64_t>(units) : static_cast<int64_t>(units);
    row.scale = static_cast<int>(places);
    return cursor;
  }

  CsvColumns columns_;
  NumberStyle numbers_;
  char separator_;
  std::array<bool, 256> ends_field_ = {};
  std::array<bool, 256> odd_start_ = {};
};

}  // namespace

void ScanPlainRows(std::string_view lines, const Layout& layout, size_t max_line_bytes,
                   const NameTable& known, PlainRows& out) {
  out.rows.clear();
  out.names.clear();
  const PlainScanner scanner(layout);
  const char* const end = lines.data() + lines.size();
  for (const char* start = lines.data(); start != end;) {
    PlainRows::Row row = {};
    std::string_view names[2];
    const char* line_end = scanner.Scan(start, row, names);
    if (line_end == nullptr || static_cast<size_t>(line_end - start) > max_line_bytes) {
      line_end = static_cast<const char*>(std::memchr(start, '\n', end - start));
      row.scale = PlainRows::kNotPlain;
    }
    row.line = {start, line_end};
    out.rows.push_back(row);
    out.names.push_back(names[0]);
    out.names.push_back(names[1]);
    start = line_end + 1;
  }
  out.vertices.resize(out.names.size());
  known.FindAll(out.names, out.vertices);
}

}  // namespace negpath
