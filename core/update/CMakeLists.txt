negpath_library(update
  SOURCES batch.cc check.cc draft.cc edge_numbers.cc edge_table.cc edit_text.cc editor.cc
          graph_writer.cc growing_names.cc kept_potential.cc repair.cc
  PUBLIC negpath::formats absl::flat_hash_map
  PRIVATE negpath::certify negpath::engine)
