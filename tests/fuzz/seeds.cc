#include "tests/fuzz/seeds.h"

#include "tests/core/formats/documents/savings.h"
#include "tests/core/formats/documents/writings.h"
#include "tests/fuzz/invariants.h"

namespace negpath::test {
namespace {

constexpr const char* kRareFeatures[] = {
    R"json({"graph": {"x": [NaN, -Infinity, null]}, "nodes": [{"id": [0, ["a"]]}, {"id": "\u00e9"}],
"edges": [{"source": [0, ["a"]], "target": "\u00e9", "cost": 1e-30}, {"from": 1, "to": 2, "cost": "inf"}]})json",
    R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "w": 2}]})",
    R"(<!DOCTYPE graphml><g:graphml><g:key id="k" attr.name="cost"><g:default>2</g:default></g:key>
<g:graph><!-- a --><g:node id="a&amp;"><g:graph edgedefault="undirected"><g:node id="b"/></g:graph>
</g:node><g:edge source="a&amp;" target="b" directed="false"><g:data key="y"><y:z/></g:data></g:edge>
<g:edge source="b" target="c"><g:data key="k"><![CDATA[1]]></g:data></g:edge></g:graph></g:graphml>)",
    ("Plan\ngap: 1 <= t[1, 2] - end(a b) <= 5; x \u2265 y \u2212 (2 + .5) // why\n"
     "x - y in [-inf, 3] and z = 1e2\n\"a - b <= 1\",,\n"),
    "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n",
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1.5D+02\n0\n-inf\n",
    ("from,to,rate\n\"a\nb\",\"c \"\"d\"\"\","
     "0.1000000000000000000000000000000000000001\n#x\nc,a,inf\n"),
    "a b {'weight': 2}\nb c {'weight': -1.5, 'x': 'y'}\n",
    "| from | to | cost |\n|---|---|---|\n| a | b | 1 |\n",
    "3\nUSD 1 0.7 0.6\nEUR 1.3 1 0.8\nGBP 1.5 1.1 1\n",
    "\tUSD\tEUR\nUSD\t-\t1,1\nEUR\t0,9\t-\n",
    "symbol,bid_price,ask_price\nBTC-USD,\"20,000.5\",20001\nETH-BTC,0.07,0.071\n",
};

}  // namespace

std::vector<std::string> FuzzSeeds() {
  const Sample numbered = {{"1", "2", "3"}, {{1, 0, 500}, {2, 1, -700}, {2, 0, 0}}};
  Sample named = {{"a", "Zürich", "18446744073709551615"}, {}};
  // Enough to pass the head that a fuzzer's reader holds back.
  for (size_t i = 0; i < 24; ++i) {
    named.edges.push_back({i % 3, (i + 1 + i / 3 % 2) % 3, static_cast<int64_t>(25 * i + 50)});
  }
  Random random(1);
  std::vector<std::string> seeds(std::begin(kRareFeatures), std::end(kRareFeatures));
  const std::vector<Saving> savings = AllSavings();
  size_t next = 0;
  for (const Writing& writing : AllWritings()) {
    seeds.push_back(writing.write(numbered, Pen(random, true, false)));
    if (!writing.numbered) seeds.push_back(writing.write(named, Pen(random, false, false)));
    seeds.push_back(savings[next++ % savings.size()].save(seeds.back()));
  }
  for (size_t i = 0, count = seeds.size(); i < count; ++i) {
    seeds.push_back(seeds[i] + kOptionsMark + static_cast<char>(1 << i % 8) + '\0');
  }
  return seeds;
}

}  // namespace negpath::test
