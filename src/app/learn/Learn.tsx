import { LESSONS } from '../../content/lessons';
import { useStore } from '../store';
import { Contents } from './Contents';
import './learn.css';
import { LessonView } from './LessonView';

export default function Learn() {
  const id = useStore((state) => state.lesson);
  const lesson = LESSONS.find((each) => each.id === id?.toLowerCase().replace(/\/$/, ''));
  return lesson ? <LessonView key={lesson.id} lesson={lesson} /> : <Contents unknown={id} />;
}
