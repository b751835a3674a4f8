render = declare_dependency(dependencies: [editor, epoxy])
