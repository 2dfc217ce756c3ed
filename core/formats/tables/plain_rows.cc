#include "core/formats/tables/plain_rows.h"

#include <array>
#include <bit>
#include <cstring>

#include "core/base/same_text.h"

namespace negpath {
namespace {

// A line's '\n' ends every scan, so none that goes byte by byte checks a bound.
class PlainScanner {
 public:
  PlainScanner(const Layout& layout, const char* end)
      : end_(end),
        columns_(layout.columns),
        numbers_(layout.numbers),
        separator_(layout.separator) {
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
  static constexpr uint64_t kOnes = 0x0101010101010101;

  static const char* SkipSpaces(const char* cursor) {
    while (*cursor == ' ') ++cursor;
    return cursor;
  }

  // Skips eight bytes at a time to the separator or a control character, or to near the end.
  const char* SkipWords(const char* cursor) const {
    if constexpr (std::endian::native != std::endian::little) return cursor;
    // The lowest bit of the result lies in the first byte that is less than `bound`.
    const auto below = [](uint64_t word, uint64_t bound) {
      return (word - bound * kOnes) & ~word & 0x80 * kOnes;
    };
    for (; end_ - cursor >= 8; cursor += 8) {
      const uint64_t word = LoadWord(cursor);
      const uint64_t stops = below(word, ' ') | below(word ^ separator_ * kOnes, 1);
      if (stops != 0) return cursor + std::countr_zero(stops) / 8;
    }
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
    cursor = SkipWords(cursor);
    while (!ends_field_[static_cast<uint8_t>(*cursor)]) ++cursor;
    if (cursor == start) return separator_ == ' ' ? nullptr : cursor;
    if (cursor[-1] == ' ' || (cursor[-1] == '\xa0' && cursor - start > 1 && cursor[-2] == '\xc2'))
      return nullptr;
    field = {start, cursor};
    return cursor;
  }

  // Takes up to seven digits at once, since a loop would mispredict how many there are.
  const char* ScanDigitRun(const char* cursor, uint64_t& value) const {
    if (std::endian::native == std::endian::little && value == 0 && end_ - cursor >= 8) {
      uint64_t digits = LoadWord(cursor) ^ '0' * kOnes;
      const uint64_t others = (digits | (digits + (0x80 - 10) * kOnes)) & 0x80 * kOnes;
      if (const int count = std::countr_zero(others) / 8; count > 0 && count < 8) {
        digits <<= 64 - 8 * count;
        digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
        digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
        value = (digits * 10'000 + (digits >> 32)) & 0xffffffff;
        return cursor + count;
      }
    }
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

  const char* end_;
  CsvColumns columns_;
  NumberStyle numbers_;
  char separator_;
  std::array<bool, 256> ends_field_ = {};
  std::array<bool, 256> odd_start_ = {};
};

// Lists names, and remembers recent ones. It forgets on a collision, so a weak hash does no harm.
class RecentNames {
 public:
  explicit RecentNames(std::vector<std::string_view>& names) : names_(names) {}

  uint32_t PlaceOf(std::string_view name) {
    const uint64_t key = KeyOf(name);
    Entry& entry = entries_[key >> (64 - kBits)];
    const auto check = static_cast<uint32_t>(key >> 16) | 1;
    if (entry.check != check || !IsSameText(names_[entry.place], name)) {
      entry = {check, static_cast<uint32_t>(names_.size())};
      names_.emplace_back(name.data(), name.size());
    }
    return entry.place;
  }

 private:
  static constexpr int kBits = 11;

  struct Entry {
    uint32_t check;
    uint32_t place;
  };

  // Names differ most at their ends.
  static uint64_t KeyOf(std::string_view name) {
    uint64_t last = 0;
    if (name.size() >= sizeof(last)) {
      last = LoadWord(&name[name.size() - sizeof(last)]);
    } else {
      for (const char byte : name) last = last << 8 | static_cast<uint8_t>(byte);
    }
    return (last ^ last >> 29) * 0x9e3779b97f4a7c15;
  }

  std::vector<std::string_view>& names_;
  std::array<Entry, 1 << kBits> entries_ = {};
};

}  // namespace

void ScanPlainRows(std::string_view lines, const Layout& layout, size_t max_line_bytes,
                   PlainRows& out) {
  out.rows.clear();
  out.names.clear();

  RecentNames recent(out.names);
  const char* const end = lines.data() + lines.size();
  const PlainScanner scanner(layout, end);
  for (const char* start = lines.data(); start != end;) {
    PlainRows::Row& row = out.rows.emplace_back();
    std::string_view names[2];
    const char* line_end = scanner.Scan(start, row, names);
    if (line_end == nullptr || static_cast<size_t>(line_end - start) > max_line_bytes) {
      line_end = static_cast<const char*>(std::memchr(start, '\n', end - start));
      row.scale = PlainRows::kNotPlain;
    } else {
      row.ends = {recent.PlaceOf(names[0]), recent.PlaceOf(names[1])};
    }
    row.line = {start, line_end};

    start = line_end + 1;
  }
}

}  // namespace negpath
