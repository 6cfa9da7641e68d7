from arma_lab.server import visit

visit.show()
