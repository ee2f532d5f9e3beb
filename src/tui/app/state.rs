//! The app's few fields, and the turn from a message to a frame.

use std::{
    mem,
    rc::Rc,
    sync::{Arc, mpsc::Sender},
};

use itertools::chain;
use ratatui::{Frame, layout::Size};

use crate::tui::{
    Host,
    background::{Jobs, Message},
    drawing::{Scene, paint},
    effect::Effect,
    keys::{Keymap, Scope},
    mending::{self, Mending},
    overlays,
    parts::{
        flags::{self, FlagsPanel},
        list,
    },
    review::Reviewer,
    settings::Settings,
    shared::Shared,
    tutor::{self, Course, Tutor},
    view_id::ViewId,
    views::{View, Views},
};

pub(crate) struct App {
    pub shared: Shared,
    pub views: Views,
    pub keymap: Rc<Keymap>,
    pub(super) flags: FlagsPanel,
    pub(super) mending: Mending,
    pub(super) reviewer: Reviewer,
    pub(super) course: Option<Course>,
    /// The last frame. Clicks and arrows refer to it.
    pub scene: Scene,
    pub effect: Option<Effect>,
}

impl App {
    pub fn new(
        mut settings: Settings,
        host: Arc<dyn Host>,
        messages: Sender<Message>,
        size: Size,
    ) -> Self {
        let jobs = Jobs::new(host, messages);
        let views = Views::new(&settings, &jobs);
        let course = Course::new(mem::take(&mut settings.course));
        let notes_file = settings.notes.take();
        let mending = Mending::new(settings.corrections.clone());
        let mut shared = Shared::new(settings, jobs, size);
        let view_keys = ViewId::ALL.iter().map(|&id| (Scope::In(id), views.get(id).bindings()));
        let part_keys = [list::keys(), flags::keys()];
        let sections =
            chain!(view_keys, [tutor::keys()], mending::keys(), part_keys, overlays::keys());
        let mut app = Self {
            keymap: Keymap::new(sections).into(),
            reviewer: Reviewer::new(notes_file, &mut shared),
            shared,
            views,
            course,
            flags: FlagsPanel::default(),
            mending,
            scene: Scene::default(),
            effect: None,
        };
        app.refresh();
        app
    }

    pub fn handle(&mut self, message: Message) {
        match message {
            Message::Input(event) => self.input(event),
            Message::Effect(effect) => self.effect = Some(effect),
            Message::Read(event) => self.shared.receive(event),
            Message::Progress => {}
            Message::Done(delivery) => {
                self.shared.jobs.count_as_done();
                delivery.hand_over();
                self.take_results();
            }
            Message::FileChanged(delivery) => {
                delivery.hand_over();
                self.take_results();
            }
        }
    }

    fn take_results(&mut self) {
        self.shared.take_results();
        self.mending.take_results(&mut self.shared);
        for &id in ViewId::ALL {
            self.views.get_mut(id).take_results(&mut self.shared);
        }
    }

    /// Brings all that follows from the state up to date, the scene last.
    pub fn refresh(&mut self) {
        self.tutor().refresh();
        self.flags.refresh(&self.views, &self.shared);
        if !self.panes().contains(&self.shared.focus) {
            self.shared.focus_main_pane();
        }
        self.shared.refresh();
        self.mending.refresh(&self.shared);
        for &id in ViewId::ALL {
            self.views.get_mut(id).refresh(&mut self.shared);
        }
        self.shared.is_view_new = false;

        self.scene = self.compose();
        let viewport = &mut self.shared.viewport;
        viewport.scroll.extend(self.scene.panels.iter().map(|panel| (panel.pane, panel.scroll)));
        viewport.on_screen = self.scene.panels.iter().map(|panel| panel.pane).collect();
    }

    pub fn paint(&self, frame: &mut Frame<'_>) {
        paint::frame(frame, &self.scene, &self.shared);
    }

    /// The view on show.
    pub(super) fn view(&self) -> &dyn View {
        self.views.get(self.shared.view)
    }

    pub(super) fn tutor(&mut self) -> Tutor<'_> {
        Tutor { course: self.course.as_mut(), views: &mut self.views, shared: &mut self.shared }
    }
}
