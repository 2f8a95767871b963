# -*- coding: latin-1 -*-
print repr('é'), repr(u'é')
