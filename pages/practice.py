from arma_lab.server.practice_page import layout

layout.show()
