target_sources(negpath_formats PRIVATE attributed_graph.cc comparisons.cc constraint_tokens.cc
               constraints.cc documents.cc edge_attributes.cc graphml.cc json_stream.cc
               linear_sum.cc matrix_market.cc node_link.cc xml_stream.cc)
target_link_libraries(negpath_formats PRIVATE EXPAT::EXPAT nlohmann_json::nlohmann_json)
