require("fa.filetype").register()
