from arma_lab.server.lecture_page import layout

layout.show()
