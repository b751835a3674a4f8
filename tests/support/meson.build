support = declare_dependency(
  link_with: static_library('support', files('support.c'), dependencies: editor),
  dependencies: editor,
)
